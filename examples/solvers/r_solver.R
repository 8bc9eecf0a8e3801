# Two solvers for R, clue and lpSolve. Test one with: seriatim test --table --numbers double -- Rscript r_solver.R clue
solve <- switch(commandArgs(trailingOnly = TRUE),
  clue = function(table, minimize) clue::solve_LSAP(table, maximum = !minimize),
  lpSolve = function(table, minimize) {
    found <- lpSolve::lp.assign(table, if (minimize) "min" else "max")
    if (found$status != 0) stop("lp.assign has the status ", found$status)
    max.col(found$solution, "first")
  }
)

input <- file("stdin", "r")
while ((line <- jsonlite::parse_json(readLines(input, 1)))$type == "instance") {
  table <- matrix(as.double(unlist(line$numbers)), line$agents, byrow = TRUE)
  items <- as.integer(solve(table, isTRUE(line$minimize))) - 1L
  cat('{"type":"result","matching":[', paste(items, collapse = ","), "]}\n", sep = "")
  flush(stdout())
}
