// Declares every function that compiled code may call.
#ifndef BOURSE_RUNTIME_ENTRIES_H
#define BOURSE_RUNTIME_ENTRIES_H

#include "runtime/Abi.h"

namespace bourse::rt {
extern "C" {
#define BOURSE_ENTRY(Result, name, parameters) Result name parameters;
#define BOURSE_STOP(name, parameters) [[noreturn]] void name parameters;
#include "runtime/Entries.def"
}
} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ENTRIES_H
