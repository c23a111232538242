#include "bourse/Backtest/Report/Html.h"

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include <algorithm>
#include <cmath>

namespace bourse::backtest {

std::string escapeHtml(std::string_view text) {
  std::string escaped;
  for (char c : toUtf8(std::string(text)))
    switch (c) {
    case '&':
      escaped += "&amp;";
      break;
    case '<':
      escaped += "&lt;";
      break;
    case '>':
      escaped += "&gt;";
      break;
    case '"':
      escaped += "&quot;";
      break;
    case '\'':
      escaped += "&#39;";
      break;
    default:
      escaped += c;
    }
  return escaped;
}

std::string element(std::string_view tag, std::string_view text,
                    std::string_view attributes) {
  return concat('<', tag, attributes, '>', escapeHtml(text), "</", tag, '>');
}

std::string tip(std::string_view text) {
  return concat(" data-tip=\"", escapeHtml(text), '"');
}

std::string tint(double strength) {
  if (std::isnan(strength))
    return "";
  auto opacity = std::lround(std::min(std::fabs(strength), 1.0) * 70);
  return concat(" style=\"background:rgb(",
                strength < 0 ? "214 69 65/" : "26 152 96/", opacity, "%)\"");
}

std::string placeAt(double share) {
  return concat(" style=\"left:", formatGrouped(100 * share, 2), "%\"");
}

std::string table(std::string_view id, const std::vector<std::string> &headings,
                  std::string_view rows) {
  std::string html =
      concat("<div class=\"scroll\"><table id=\"", id, "\"><thead><tr>");
  for (const std::string &heading : headings)
    html += element("th", heading);
  return concat(html, "</tr></thead><tbody>\n", rows,
                "</tbody></table></div>\n");
}

std::string note(std::string_view text) {
  return text.empty() ? "" : element("p", text, " class=\"note\"");
}

} // namespace bourse::backtest
