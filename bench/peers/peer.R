# Times glmnet or glasso on an exported workload, writes its answer, and prints the seconds.
# Given a number of seconds too, it times only the calls that fill those.
folder <- commandArgs(TRUE)[1]
doubles <- function(name) {
  file <- file.path(folder, name)
  readBin(file, "double", file.size(file) / 8)
}
shape <- scan(file.path(folder, "shape"), "", quiet = TRUE)
task <- sub("[0-9]+$", "", shape[1])
folds <- as.integer(sub("^[a-z]+", "", shape[1]))
size <- as.integer(shape[3:4])
peer <- if (task == "glasso") "glasso" else "glmnet"
suppressMessages(library(peer, character.only = TRUE))
y <- doubles("y")
lambda <- doubles("lambda")
x <- doubles("x")
if (file.exists(file.path(folder, "starts"))) {
  x <- Matrix::sparseMatrix(i = doubles("rows"), p = doubles("starts"), x = x, dims = size, index1 = FALSE)
} else {
  dim(x) <- size
}
family <- sub("-grouped", "", shape[2])
sharing <- if (family == shape[2]) "ungrouped" else "grouped"
y <- switch(family,
  mgaussian = matrix(y, size[1]),
  cox = survival::Surv(head(y, size[1]), tail(y, size[1])),
  y
)

run <- function(method, ...) method(x, y, family = family, alpha = as.numeric(shape[5]), lambda = lambda, cox.ties = "breslow", type.multinomial = sharing, ...)
fit <- switch(task,
  path = function() run(glmnet),
  cv = function() run(cv.glmnet, foldid = (seq_len(size[1]) - 1) %% folds + 1)$glmnet.fit,
  glasso = function() glasso(cor(x), rho = lambda, penalize.diagonal = FALSE)
)
seconds <- c()
time <- as.numeric(commandArgs(TRUE)[2])
while (if (is.na(time)) sum(seconds) < 3 || length(seconds) < 3 else sum(seconds) < time) {
  start <- Sys.time()
  result <- fit()
  seconds <- c(seconds, as.numeric(Sys.time() - start, units = "secs"))
}

# A column for each model: each predictor's intercept and coefficients in turn.
models <- function(found) {
  if (is.list(found)) do.call(rbind, lapply(found, as.matrix)) else rbind(if (family == "cox") 0, as.matrix(found))
}
answer <- if (task == "glasso") result$wi else models(coef(result))
writeBin(as.vector(answer), file.path(folder, peer))
cat(if (is.na(time)) median(seconds) else min(seconds), "\n")
