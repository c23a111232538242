// What all unit tests share.
#ifndef BOURSE_TEST_TESTSUPPORT_H
#define BOURSE_TEST_TESTSUPPORT_H

#include "bourse/Base/Error.h"

#include <gtest/gtest.h>

namespace bourse::base {

/// The whole text of the error that `body` throws, or "no error".
inline std::string getFailure(const std::function<void()> &body) {
  std::optional<Error> error = attempt(body);
  return error ? (error->where.empty() ? "" : error->where + ": ") +
                     error->message
               : "no error";
}

} // namespace bourse::base

#endif // BOURSE_TEST_TESTSUPPORT_H
