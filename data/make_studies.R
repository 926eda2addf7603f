# Writes the tables of the two walk-throughs. Run it in this folder: Rscript make_studies.R
save <- function(table, name) write.csv(table, name, row.names = FALSE, quote = FALSE)

pbc <- survival::pbc
pbc$age <- round(pbc$age, 2)
save(pbc[1:312, ], "pbc-trial.csv")
save(pbc[313:418, ], "pbc-others.csv")

# Simulated policies. Their claims are Poisson, at a yearly rate that is the product of these factors.
base <- 0.15
age <- c("18-24" = 2, "25-34" = 1.3, "35-64" = 1, "65+" = 1.2)
zone <- c(city = 1.5, country = 0.7, town = 1)
by_power <- 1.004  # for each kW above 70, and half as much again in the city
set.seed(1)
policies <- function(ids) {
  n <- length(ids)
  d <- data.frame(
    policy = sprintf("P%05d", ids),
    age = sample(names(age), n, TRUE, c(0.12, 0.23, 0.5, 0.15)),
    zone = sample(names(zone), n, TRUE, c(0.3, 0.25, 0.45)),
    colour = sample(c("black", "blue", "red", "white"), n, TRUE),
    power = round(rlnorm(n, log(80), 0.4)),
    years = round(runif(n, 0.5, 3), 1))
  rate <- base * age[d$age] * zone[d$zone] * by_power^((d$power - 70) * ifelse(d$zone == "city", 1.5, 1))
  d$claims <- rpois(n, rate * d$years)
  d$power[runif(n) < 0.03] <- NA
  d
}
save(policies(1:5000), "motor-past.csv")
save(policies(5001:7000), "motor-next.csv")
