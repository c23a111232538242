#include "bourse/Base/Files.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/HugePages.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Process.h"

#include <algorithm>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace fs = std::filesystem;

namespace bourse::base {
namespace {
struct Descriptor {
  explicit Descriptor(int number) : number(number) {}
  Descriptor(const Descriptor &) = delete;
  ~Descriptor() {
    if (number > STDERR_FILENO)
      close(number);
  }
  int number;
};
} // namespace

std::string readFile(const std::string &path, size_t limit) {
  Descriptor file(path == "-" ? STDIN_FILENO
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (file.number < 0 || fstat(file.number, &status) != 0)
    failIn(path, "cannot read the file: ", std::strerror(errno));
  auto checkSize = [&](size_t size) {
    if (size > limit)
      failIn(path, "the file is larger than the limit of ", limit >> 20,
             " MiB");
  };
  checkSize(status.st_size);
  std::string bytes;
  reserveInHugePages(bytes, status.st_size);
  char chunk[1 << 16];
  while (ssize_t count = read(file.number, chunk, sizeof chunk)) {
    if (count < 0 && errno != EINTR)
      failIn(path, "cannot read the file: ", std::strerror(errno));
    if (count > 0)
      bytes.append(chunk, count);
    checkSize(bytes.size());
  }
  return bytes;
}

[[noreturn]] static void failToWrite(const std::string &path, int cause) {
  failIn(path, "cannot write the file: ", std::strerror(cause));
}

static bool isDevice(const std::string &path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

static constexpr int maxLinks = 40;

/// The open descriptor that `path` leads to, as /dev/stderr and /dev/fd/3 do;
/// or -1.
static int findDescriptor(fs::path path) {
  std::error_code error;
  for (int links = 0; links < maxLinks && !error; ++links) {
    path = fs::absolute(path, error);
    if (fs::canonical(path.parent_path(), error) ==
        concat("/proc/", getpid(), "/fd"))
      return static_cast<int>(std::clamp(
          parseNumber(path.filename().native()).value_or(-1), -1.0, 1e9));
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return -1;
}

bool isStandardOutput(const std::string &path) {
  return path == "-" ||
         (!path.empty() && findDescriptor(path) == STDOUT_FILENO);
}

/// Follows links, dangling ones too, so that replacing a file keeps the links
/// to it.
static fs::path resolve(fs::path path) {
  std::error_code error;
  for (int links = 0; links < maxLinks && fs::is_symlink(path, error) &&
                      !fs::exists(path, error);
       ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

void writeFile(const std::string &path, std::string_view contents,
               bool executable) {
  if (isStandardOutput(path))
    return writeOutput(contents);
  if (int descriptor = findDescriptor(path); descriptor >= 0) {
    flushOutput();
    if (!writeAll(descriptor, contents))
      failToWrite(path, errno);
    return;
  }
  if (isDevice(path)) {
    Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.number < 0 || !writeAll(device.number, contents))
      failToWrite(path, errno);
    return;
  }
  DeferInterrupts deferred;
  fs::path target = resolve(path);
  std::string temporary;
  int file = -1;
  for (int attempt = 0; file < 0; ++attempt) {
    temporary =
        target.parent_path() / concat(".bourse-", getpid(), '-', attempt);
    file = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                executable ? 0777 : 0666);
    if (file < 0 && errno != EEXIST)
      failToWrite(path, errno);
  }
  if (struct stat old{}; stat(target.c_str(), &old) == 0) {
    // Only root may give a file away, but its group can often be kept.
    if (fchown(file, old.st_uid, old.st_gid) != 0)
      std::ignore = fchown(file, -1, old.st_gid);
    if (!executable || (old.st_mode & S_IXUSR))
      fchmod(file, old.st_mode & 0777);
  }
  int cause = writeAll(file, contents) && (fsync(file) == 0 || errno == EINVAL)
                  ? 0
                  : errno;
  if (close(file) != 0 && !cause)
    cause = errno;
  if (!cause && rename(temporary.c_str(), target.c_str()) != 0)
    cause = errno;
  if (cause) {
    unlink(temporary.c_str());
    failToWrite(path, cause);
  }
}

bool isSameFile(const std::string &first, const std::string &second) {
  std::error_code ignored;
  return fs::equivalent(first, second, ignored) ||
         resolve(first) == resolve(second);
}

void checkOutputs(const std::vector<std::string> &outputs,
                  const std::vector<std::string> &inputs) {
  for (const std::string &path : outputs) {
    if (path.empty() || path == "-" || findDescriptor(path) >= 0 ||
        isDevice(path))
      continue;
    for (const std::string &input : inputs)
      if (isSameFile(path, input))
        failUsage("writing '", path, "' would replace the input '", input,
                  "'; choose another name");
    for (const std::string *other = outputs.data(); other != &path; ++other)
      if (!other->empty() && isSameFile(path, *other))
        failUsage("two outputs are both named '", path, "'");
    std::error_code ignored;
    if (fs::is_directory(path, ignored))
      failToWrite(path, EISDIR);
    if (access(resolve(path).parent_path().c_str(), W_OK | X_OK) != 0 ||
        (access(path.c_str(), W_OK) != 0 && errno == EACCES))
      failToWrite(path, errno);
  }
}

std::string getExecutablePath() { return resolve("/proc/self/exe"); }

static std::vector<std::string> programFiles;

void setProgramFiles(std::vector<std::string> paths) {
  programFiles = std::move(paths);
}

std::vector<std::string> getProgramFiles() {
  return programFiles.empty() ? std::vector{getExecutablePath()} : programFiles;
}

} // namespace bourse::base
