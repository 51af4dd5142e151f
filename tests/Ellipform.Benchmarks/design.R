# geomorph's Procrustes ANOVA of size + Pop * Sex, with 9,999 permutations.
# Usage: Rscript design.R FILE, where FILE has a row for each point and the columns specimen, landmark, x, y, Pop and Sex.
suppressMessages(library(geomorph))
points <- read.csv(commandArgs(trailingOnly = TRUE)[1])
animals <- points[!duplicated(points$specimen), ]
forms <- arrayspecs(as.matrix(points[, c("x", "y")]), p = nrow(points) / nrow(animals), k = 2)
aligned <- gpagen(forms, print.progress = FALSE)
frame <- geomorph.data.frame(aligned, Pop = factor(animals$Pop), Sex = factor(animals$Sex))
fit <- procD.lm(coords ~ log(Csize) + Pop * Sex, data = frame, iter = 9999, SS.type = "II", print.progress = FALSE)
print(anova(fit)$table)
