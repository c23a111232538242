// The global scope's functions and classes.
#ifndef BOURSE_RUNTIME_GRID_STORE_BUILTINS_H
#define BOURSE_RUNTIME_GRID_STORE_BUILTINS_H

#include "runtime/grid/store/Store.h"

namespace bourse::rt {

void defineBuiltins(Store &store);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_BUILTINS_H
