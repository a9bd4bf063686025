# Which order R picks for the IBM prices of Rahman et al. From this folder, with TSLEARN_DATA naming
# the fetched files: Rscript rahman.R
suppressMessages(library(forecast))
low <- read.csv(file.path(Sys.getenv("TSLEARN_DATA"), "IBM_2006-01-01_to_2018-01-01.csv"))$Low
chosen <- function(...) trimws(as.character(auto.arima(...)))
orders <- list(
  default = chosen(low),
  exact = chosen(low, approximation = FALSE),
  interpolated = chosen(approx(low, n = length(low))$y)
)
jsonlite::write_json(orders, "rahman.json", auto_unbox = TRUE, pretty = TRUE)
