# Writes data.csv, and glmnet 5.0's answers on it to paths.csv and curves.csv. GlmnetTest reads them.
# Run it in this folder: Rscript make.R
suppressMessages({library(glmnet); library(Matrix)})
stopifnot(packageVersion("glmnet") >= "5.0")

set.seed(1)
n <- 80
x <- matrix(rnorm(n * 6), n) + rnorm(n)
x <- round(sweep(x, 2, c(1, 2, 0.5, 1, 3, 1), "*") * (matrix(runif(n * 6), n) < 0.7), 2)
colnames(x) <- paste0("x", 1:6)
eta <- drop(x %*% c(0.6, -0.3, 0.8, 0, 0, 0.1))
d <- data.frame(
  weight = sample(2:6, n, TRUE), offset = round(rnorm(n) / 3, 2), fold = rep(1:4, n / 4),
  real = round(2 + eta + rnorm(n), 2), class = rbinom(n, 1, plogis(eta)), count = rpois(n, exp(eta / 2)),
  amount = round(rgamma(n, 3, 3 / exp(eta / 2)), 3))
d$share <- rbinom(n, d$weight, plogis(eta)) / d$weight
write.csv(cbind(x, d), "data.csv", row.names = FALSE, quote = FALSE)

log_link <- function(variance, loss) {
  family <- quasi(link = "log", variance = "mu")
  family$variance <- variance
  family$dev.resids <- function(y, mu, wt) 2 * wt * loss(y, mu)
  family
}
tweedie <- function(q) log_link(function(mu) mu^q, function(y, mu)
  y^(2 - q) / ((1 - q) * (2 - q)) - y * mu^(1 - q) / (1 - q) + mu^(2 - q) / (2 - q))
negative_binomial <- function(theta) log_link(function(mu) mu + mu^2 / theta, function(y, mu)
  y * log(pmax(y, 1) / mu) - (y + theta) * log((y + theta) / (mu + theta)))
families <- list(
  gaussian = list(y = d$real, family = "gaussian"),
  binomial = list(y = d$class, family = "binomial"),
  shares = list(y = cbind(1 - d$share, d$share), family = "binomial"),
  poisson = list(y = d$count, family = "poisson"),
  gamma = list(y = d$amount, family = Gamma(link = "log")),
  tweedie = list(y = d$count, family = tweedie(1.4)),
  "negative-binomial" = list(y = d$count, family = negative_binomial(3)))
options <- list(
  lasso = list(),
  net = list(alpha = 0.4),
  ridge = list(alpha = 0),
  weights = list(weights = d$weight, alpha = 0.7),
  offset = list(offset = d$offset, alpha = 0.7),
  factors = list(penalty.factor = c(0, 1, 2, 1, 0.5, 3)),
  bounds = list(lower.limits = -0.05, upper.limits = 0.25),
  raw = list(standardize = FALSE),
  origin = list(intercept = FALSE),
  sparse = list(x = Matrix(x, sparse = TRUE)))

tight <- list(thresh = 1e-16, epsnr = 1e-14, mxitnr = 500, maxit = 1e7)
lambda <- c(0.1, 0.03, 0.005)
paths <- curves <- NULL
for (family in names(families)) {
  base <- c(list(x = x, lambda = lambda, control = tight), families[[family]])
  for (option in names(options)) {
    fit <- suppressWarnings(do.call(glmnet, modifyList(base, options[[option]])))
    paths <- rbind(paths, data.frame(family, option, lambda, signif(t(as.matrix(coef(fit))), 8)))
  }
  cv <- suppressWarnings(do.call(cv.glmnet, c(base, list(foldid = d$fold, weights = d$weight))))
  curves <- rbind(curves, data.frame(family, lambda, mean = signif(cv$cvm, 8), se = signif(cv$cvsd, 8)))
}
names(paths)[4] <- "intercept"
write.csv(paths, "paths.csv", row.names = FALSE, quote = FALSE)
write.csv(curves, "curves.csv", row.names = FALSE, quote = FALSE)
