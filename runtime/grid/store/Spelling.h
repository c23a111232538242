// Marz values as text: for people, for the grid and for messages.
#ifndef BOURSE_RUNTIME_GRID_STORE_SPELLING_H
#define BOURSE_RUNTIME_GRID_STORE_SPELLING_H

#include "runtime/grid/store/Sequences.h"

namespace bourse::rt {

/// The text that `print` shows.
std::string format(Store &store, Value value);
/// "a String", "an Array".
std::string describe(Value value);

/// The text that a write puts in the grid, if `measure` has seen the value.
std::string spell(Value value);
/// The text for a write in `scope`. A function that its name would not lead to
/// from there becomes `@N.name`.
std::string spellIn(Scope &scope, Value value);
/// The first or the last `count` cells of `spell(value)`. Their cost does not
/// grow with the rest of a sequence.
std::u32string spellStart(Value value, size_t count);
std::u32string spellEnd(Value value, size_t count);

/// What `measure` gives for a value that may read back as something else.
inline constexpr int64_t notPlain = -1;
/// The cells of a value's text. It hands out the `@N`s that the text needs, as
/// a write does.
int64_t measure(Store &store, Value value);
/// The same for an element of a sequence, or 0 if it would need a new `@N`.
int64_t measureItem(Value item);
int64_t measureItem(char32_t item);

/// Whether writing one over the other would change nothing.
bool hasSameText(Value a, Value b);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_SPELLING_H
