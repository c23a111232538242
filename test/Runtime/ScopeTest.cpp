#include "test/TestSupport.h"

#include "runtime/grid/store/Scope.h"

using namespace bourse::rt;

TEST(Scope, CountsAnIntegersCharacters) {
  for (int64_t power = 1; power < INT64_MAX / 10; power *= 10)
    for (int64_t integer : {power - 1, power, -power, 1 - power, 4 * power})
      EXPECT_EQ(countCharacters(integer), std::to_string(integer).size());
}
