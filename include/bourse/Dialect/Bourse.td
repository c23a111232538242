// The whole `bourse` dialect: one file for each family of operations.

include "bourse/Dialect/BookOps.td"
include "bourse/Dialect/ControlOps.td"
include "bourse/Dialect/EconomyOps.td"
include "bourse/Dialect/ExpressionOps.td"
include "bourse/Dialect/GridOps.td"
include "bourse/Dialect/MarketOps.td"
include "bourse/Dialect/PortfolioOps.td"
include "bourse/Dialect/RealOps.td"
include "bourse/Dialect/SeriesOps.td"
include "bourse/Dialect/SlotOps.td"
include "bourse/Dialect/StreamOps.td"
include "bourse/Dialect/ValueOps.td"
