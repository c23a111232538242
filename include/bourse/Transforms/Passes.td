// Passes that keep a program in the `bourse` dialect, a file for each family.

include "bourse/Transforms/Book/Passes.td"
include "bourse/Transforms/Grid/Passes.td"
include "bourse/Transforms/Market/Passes.td"
include "bourse/Transforms/Series/Passes.td"
