# Times glmnet or glasso on an exported workload, writes its answer, and prints the seconds.
folder <- commandArgs(TRUE)[1]
doubles <- function(name) {
  file <- file.path(folder, name)
  readBin(file, "double", file.size(file) / 8)
}
shape <- scan(file.path(folder, "shape"), "", quiet = TRUE)
task <- shape[1]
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

fit <- switch(task,
  path = function() glmnet(x, y, family = shape[2], alpha = as.numeric(shape[5]), lambda = lambda),
  cv = function() cv.glmnet(x, y, lambda = lambda, foldid = (seq_along(y) - 1) %% 10 + 1)$glmnet.fit,
  glasso = function() glasso(cor(x), rho = lambda, penalize.diagonal = FALSE)
)
seconds <- c()
while (sum(seconds) < 3 || length(seconds) < 3) {
  start <- Sys.time()
  result <- fit()
  seconds <- c(seconds, as.numeric(Sys.time() - start, units = "secs"))
}
answer <- if (task == "glasso") result$wi else as.matrix(coef(result))
writeBin(as.vector(answer), file.path(folder, peer))
cat(median(seconds), "\n")
