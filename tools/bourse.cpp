// The compiler's command.

#include "bourse/Driver/CommandLine.h"

int main(int argc, char **argv) { return bourse::runCommandLine(argc, argv); }
