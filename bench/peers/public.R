# public.R SET FOLDER: prepares a public data set from Debian's R packages, as raw doubles in a folder.
# It prints the family, the rows and the columns. docs/performance.md credits the data.
suppressMessages(library(Matrix))

debian <- function(package, name) {
  found <- new.env()
  data(list = name, package = package, lib.loc = "/usr/lib/R/site-library", envir = found)
  found
}

# An indicator for each level but the first. The columns of one variable make a group.
from_table <- function(family, features, y) {
  x <- model.matrix(~., droplevels(as.data.frame(features)))
  list(family = family, x = x[, -1], y = y, groups = attr(x, "assign")[-1])
}

indicators <- function(values) t(fac2sparse(factor(values)))

# A column for each word that two or more texts use.
word_counts <- function(texts) {
  words <- regmatches(tolower(texts), gregexpr("[a-z]+", tolower(texts)))
  columns <- factor(unlist(words))
  counts <- sparseMatrix(rep(seq_along(words), lengths(words)), as.integer(columns), x = 1)
  counts[, diff(counts@p) >= 2]
}

# WordNet's verbs, with their topics numbered from 0 for the commonest.
# A line has its topic in the second field, and its definition after a bar.
verbs <- function() {
  entries <- readLines("/usr/share/wordnet/data.verb")
  entries <- entries[!startsWith(entries, " ")]
  topic <- vapply(strsplit(entries, " ", fixed = TRUE), `[`, "", 2)
  data.frame(
    topic = match(topic, names(sort(table(topic), decreasing = TRUE))) - 1,
    definition = substring(entries, regexpr("|", entries, fixed = TRUE))
  )
}

sets <- list(
  houses = function() {
    sales <- debian("modeldata", "ames")$ames
    from_table("gaussian", sales[names(sales) != "Sale_Price"], log(sales$Sale_Price))
  },
  spam = function() {
    mail <- debian("kernlab", "spam")$spam
    from_table("binomial", mail[names(mail) != "type"], mail$type == "spam")
  },
  caravans = function() {
    customers <- debian("kernlab", "ticdata")$ticdata
    features <- lapply(customers[names(customers) != "CARAVAN"], function(v) if (is.ordered(v)) as.integer(v) else v)
    from_table("binomial", features, customers$CARAVAN == "insurance")
  },
  genes = function() {
    # Its slots are read as attributes, so that Bioconductor need not be loaded.
    study <- attributes(debian("ALL", "ALL")$ALL)
    patients <- attr(study$phenoData, "data")
    list(family = "binomial", x = t(study$assayData$exprs), y = patients$mol.biol == "BCR/ABL")
  },
  films = function() {
    ratings <- debian("dslabs", "movielens")$movielens
    x <- cbind(indicators(ratings$userId), indicators(ratings$movieId))
    list(family = "gaussian", x = x, y = ratings$rating)
  },
  genres = function() {
    ratings <- debian("dslabs", "movielens")$movielens
    year <- ifelse(is.na(ratings$year), 0, ratings$year)
    x <- cbind(indicators(ratings$userId), indicators(ratings$genres), indicators(year))
    list(family = "binomial", x = x, y = ratings$rating >= 4)
  },
  splices = function() {
    genes <- debian("mlbench", "DNA")$DNA
    from_table("multinomial", genes[names(genes) != "Class"], as.integer(genes$Class) - 1)
  },
  letters = function() {
    images <- debian("mlbench", "LetterRecognition")$LetterRecognition
    from_table("multinomial", images[names(images) != "lettr"], as.integer(images$lettr) - 1)
  },
  tissues = function() {
    samples <- debian("dslabs", "tissue_gene_expression")$tissue_gene_expression
    list(family = "multinomial", x = samples$x, y = as.integer(samples$y) - 1)
  },
  meats = function() {
    spectra <- as.matrix(debian("modeldata", "meats")$meats)
    list(family = "mgaussian", x = spectra[, 1:100], y = spectra[, c("water", "fat", "protein")])
  },
  lifetimes = function() {
    people <- subset(survival::flchain, futime > 0 & !is.na(creatinine))
    x <- model.matrix(~ (age + sex + log(kappa) + log(lambda) + log(creatinine) + factor(flc.grp) + mgus)^2, people)
    list(family = "cox", x = x[, apply(x, 2, sd) > 0], y = c(people$futime, people$death))
  },
  tweets = function() {
    archive <- debian("dslabs", "trump_tweets")$trump_tweets
    list(family = "gaussian", x = word_counts(archive$text), y = log1p(archive$retweet_count))
  },
  definitions = function() {
    all <- verbs()
    list(family = "binomial", x = word_counts(all$definition), y = all$topic == 0)
  },
  topics = function() {
    common <- subset(verbs(), topic < 4)
    list(family = "multinomial", x = word_counts(common$definition), y = common$topic)
  },
  awards = function() {
    applications <- as.data.frame(debian("modeldata", "grants")$grants_other)
    x <- sparse.model.matrix(class ~ ., droplevels(applications))[, -1]
    list(family = "binomial", x = drop0(x), y = applications$class == "successful")
  },
  foods = function() {
    parts <- debian("modeldata", "small_fine_foods")
    reviews <- rbind(as.data.frame(parts$training_data), as.data.frame(parts$testing_data))
    list(family = "binomial", x = word_counts(reviews$review), y = reviews$score == "great")
  }
)

arguments <- commandArgs(TRUE)
set <- sets[[arguments[1]]]()
save_doubles <- function(name, values) invisible(writeBin(as.double(values), file.path(arguments[2], name)))
if (is.matrix(set$x)) {
  save_doubles("x", set$x)
} else {
  save_doubles("x", set$x@x)
  save_doubles("rows", set$x@i)
  save_doubles("starts", set$x@p)
}
save_doubles("y", set$y)
save_doubles("variables", set$groups)
cat(set$family, dim(set$x), "\n")
