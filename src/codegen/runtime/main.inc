#include <cstdio>
#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

/// Exits 0 if standard input is a sentence, 1 if it is not, and 2 if it cannot be read.
int main() {
  std::string_view text;
#ifdef MAP_POPULATE
  // Copying a large file would take a good part of the time that parsing it does.
  struct stat status {};
  if (fstat(0, &status) == 0 && S_ISREG(status.st_mode) && lseek(0, 0, SEEK_CUR) == 0) {
    const auto size = static_cast<std::size_t>(status.st_size);
    const void* bytes = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, 0, 0);
    if (bytes != MAP_FAILED) text = {static_cast<const char*>(bytes), size};
  }
#endif
  std::string copy;
  if (text.empty()) {
    std::vector<char> piece(65536);
    while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), stdin))
      copy.append(piece.data(), size);
    if (std::ferror(stdin) != 0) return std::perror("<stdin>"), 2;
    text = copy;
  }
  const auto result = NAMESPACE::recognise(text);
  for (const auto& error : result.errors)
    std::fprintf(stderr, "<stdin>:%s\n", error.message.c_str());
  return result ? 0 : 1;
}
