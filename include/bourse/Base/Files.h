// Reading whole files, and writing them whole or not at all.
#ifndef BOURSE_BASE_FILES_H
#define BOURSE_BASE_FILES_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bourse::base {

/// Reads `path`, or standard input for `-`, refusing more than `limit` bytes.
std::string readFile(const std::string &path, size_t limit);

/// Replaces `path` in one step, so that a failure or Ctrl-C leaves what was
/// there. `-` is standard output; devices and pipes are written in place.
void writeFile(const std::string &path, std::string_view contents,
               bool executable = false);

bool isStandardOutput(const std::string &path);
bool isSameFile(const std::string &first, const std::string &second);

/// Fails if an output cannot be written, or names an input or another output.
/// Called before the work, so that none is wasted. Empty paths are skipped.
void checkOutputs(const std::vector<std::string> &outputs,
                  const std::vector<std::string> &inputs);

/// The path of this process's executable.
std::string getExecutablePath();

/// The files that the running program came from, the main one first: its
/// sources under the JIT, which sets them, and else the executable.
void setProgramFiles(std::vector<std::string> paths);
std::vector<std::string> getProgramFiles();

} // namespace bourse::base

#endif // BOURSE_BASE_FILES_H
