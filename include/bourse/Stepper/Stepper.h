// Steps through a Marz or a Markont program in the terminal.
#ifndef BOURSE_STEPPER_STEPPER_H
#define BOURSE_STEPPER_STEPPER_H

#include <functional>
#include <string_view>

namespace bourse::stepper {

/// `run` starts the program afresh in this process, and gives its status. To
/// step back is to run it again, with the same input and choices, one step less
/// far.
int stepThrough(std::string_view source, const std::function<int()> &run);

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_STEPPER_H
