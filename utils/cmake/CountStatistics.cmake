# Copies generated passes from INPUT to OUTPUT, with statistics that count; see Statistic.h.
file(READ ${INPUT} text)
string(REPLACE "::mlir::Pass::Statistic" "::bourse::Statistic" text "${text}")
file(WRITE ${OUTPUT} "${text}")
