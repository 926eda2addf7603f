# Writes what glmnet 5.0 and survival make of held-out rows: assess.glmnet's scores to assessed.csv, confusion.glmnet's
# tables to confusion.csv, roc.glmnet's curve to roc.csv, and survfit's curves and coxph's fit to survival.csv.
# AssessmentTest and SurvivalCurveTest read them. Run it in this folder: Rscript assess.R
suppressMessages({library(glmnet); library(survival)})
stopifnot(packageVersion("glmnet") >= "5.0")
save <- function(table, name) write.csv(table, name, row.names = FALSE, quote = FALSE)

d <- cbind(read.csv("data.csv"), read.csv("joint-data.csv"))
x <- as.matrix(d[, 1:6])
test <- d$fold <= 2
lambda <- c(0.1, 0.03, 0.005)
families <- list(
  gaussian = list("gaussian", d$real), binomial = list("binomial", d$class), poisson = list("poisson", d$count),
  gamma = list(Gamma("log"), d$amount), multinomial = list("multinomial", d$kind),
  mgaussian = list("mgaussian", cbind(d$real, d$count, d$amount)),
  efron = list("cox", Surv(d$stop, d$event)), intervals = list("cox", Surv(d$start, d$stop, d$event)))
rows <- function(y, kept) if (is.null(dim(y))) y[kept] else y[kept, ]

scores <- tables <- NULL
for (family in names(families)) {
  y <- families[[family]][[2]]
  offset <- if (family %in% c("poisson", "efron")) d$offset
  fit <- suppressWarnings(glmnet(x[!test, ], rows(y, !test), families[[family]][[1]], offset = offset[!test], lambda = lambda,
    cox.ties = "efron", control = list(thresh = 1e-16, epsnr = 1e-14, mxitnr = 500, maxit = 1e7)))
  for (weighted in c(FALSE, TRUE)) {
    weights <- if (weighted) d$weight[test]
    each <- assess.glmnet(fit, x[test, ], rows(y, test), weights = weights, newoffset = offset[test])
    for (measure in names(each)) {
      scores <- rbind(scores, data.frame(family, weighted, measure, t(signif(as.vector(each[[measure]]), 8))))
    }
  }
  if (family %in% c("binomial", "multinomial")) {
    tables <- rbind(tables, data.frame(family, as.data.frame(confusion.glmnet(fit, x[test, ], y[test], s = 0.03))))
  }
  if (family == "binomial") save(signif(roc.glmnet(fit, x[test, ], y[test], s = 0.03), 8), "roc.csv")
}
save(scores, "assessed.csv")
save(tables, "confusion.csv")

# One subject whose features are those of rows 1, 2 and 3 in turn, and who changes stratum.
line <- function(name, key, value) data.frame(name, key, value = signif(value, 9))
fit <- coxph(Surv(start, stop, event) ~ x1 + x2 + x3 + x4 + x5 + x6 + strata(stratum), d, weights = weight, eps = 1e-11)
subject <- data.frame(d[1:3, 1:6], start = c(0, 3, 7), stop = c(3, 7, 15), event = 0, stratum = c(1, 1, 2), id = 1)
curve <- survfit(fit, subject, id = id, se.fit = FALSE)
plain <- survfit(Surv(start, stop, event) ~ 1, d, weights = weight)
# The same times as differences of calendar years, whose rounding errors differ from row to row.
year <- 2000 + seq_len(nrow(d)) / 7
near <- coxph(Surv((year + start / 10) - year, (year + stop / 10) - year, event) ~ x, d, eps = 1e-11)
save(rbind(line("subject", curve$time, curve$surv), line("kaplan-meier", plain$time, plain$surv), line("near-ties", 0:5, coef(near))),
  "survival.csv")
