// The `bourse` command.
#ifndef BOURSE_DRIVER_COMMANDLINE_H
#define BOURSE_DRIVER_COMMANDLINE_H

namespace bourse {

/// Runs the command that the arguments name, and gives the exit status.
int runCommandLine(int argc, char **argv);

} // namespace bourse

#endif // BOURSE_DRIVER_COMMANDLINE_H
