# Writes glmnet 5.0's relaxed fits, their cross-validation, and where its paths end early. ControlsTest reads them.
# Run it in this folder: Rscript controls.R
suppressMessages({library(glmnet); library(survival)})
stopifnot(packageVersion("glmnet") >= "5.0")

d <- cbind(read.csv("data.csv"), read.csv("joint-data.csv"))
x <- as.matrix(d[, 1:6])
tight <- list(thresh = 1e-16, epsnr = 1e-14, mxitnr = 500, maxit = 1e7)
responses <- list(
  gaussian = d$real, binomial = d$event, poisson = d$count, multinomial = d$kind,
  mgaussian = cbind(d$real, d$count, d$amount), cox = Surv(d$stop, d$event))

ends <- NULL
for (family in names(responses)) for (alpha in c(1, 0.5)) {
  fit <- glmnet(x, responses[[family]], family, alpha = alpha, control = tight, cox.ties = "efron")
  last <- length(fit$lambda)
  ends <- rbind(ends, data.frame(family, alpha, models = last, lambda = signif(fit$lambda[last], 8), explained = signif(fit$dev.ratio[last], 8)))
}
write.csv(ends, "ends.csv", row.names = FALSE, quote = FALSE)

relaxed <- NULL
for (family in c("gaussian", "binomial", "poisson")) {
  y <- responses[[family]]
  lambda <- signif(glmnet(x, y, family)$lambda[1] * c(0.7, 0.3, 0.1), 3)
  cv <- do.call(cv.glmnet, list(x, y, family = family, lambda = lambda, control = tight, relax = TRUE, gamma = c(0, 0.5, 1), foldid = d$fold))
  for (k in 1:3) {
    gamma <- cv$relaxed$gamma[k]
    values <- signif(t(as.matrix(coef(cv$glmnet.fit, gamma = gamma))), 8)
    relaxed <- rbind(relaxed, data.frame(family, gamma, lambda, mean = signif(cv$relaxed$statlist[[k]]$cvm, 8), values))
  }
}
write.csv(relaxed, "relaxed.csv", row.names = FALSE, quote = FALSE)
