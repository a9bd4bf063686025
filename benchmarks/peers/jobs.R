# R's time and log-likelihood for each ARIMA job.
library(jsonlite)

answer <- function(job) {
  seasonal <- list(order = job$seasonal[1:3], period = max(job$seasonal[4], 1))
  fit <- function() arima(job$y, job$order, seasonal)
  loglik <- fit()$loglik
  # R's clock ticks in milliseconds, so a quick fit is timed in batches.
  batch <- function(count) sum(system.time(for (i in 1:count) fit(), gcFirst = FALSE)[1:2]) / count
  count <- ceiling(0.2 / max(batch(1), 0.001))
  list(seconds = median(replicate(5, batch(count))), loglik = loglik)
}

jobs <- fromJSON(file("stdin"), simplifyDataFrame = FALSE)
version <- paste(R.version$major, R.version$minor, sep = ".")
cat(toJSON(list(version = version, answers = lapply(jobs, answer)), auto_unbox = TRUE, digits = NA))
