#include "cli/temporary_name.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "support/text.hpp"

namespace parsegen::cli {
namespace {

constexpr int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXCPU};

sigset_t ending_signal_set() {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : ending_signals) sigaddset(&set, signal);
  return set;
}

void handle_ending_signals(void (*handler)(int)) {
  for (const int signal : ending_signals) {
    struct sigaction action {};
    // What the parent chose to ignore, as `nohup` does, stays ignored.
    if (::sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = handler;
    action.sa_mask = ending_signal_set();
    ::sigaction(signal, &action, nullptr);
  }
}

}  // namespace

Uninterrupted::Uninterrupted() {
  const sigset_t held = ending_signal_set();
  ::sigprocmask(SIG_BLOCK, &held, &held_before_);
}

Uninterrupted::~Uninterrupted() {
  ::sigprocmask(SIG_SETMASK, &held_before_, nullptr);
}

Descriptor TemporaryName::create_in(const std::string& folder, mode_t mode) {
  // A name is taken by this run's other output, or by a run with the same process id: one that was
  // killed, or one in another container.
  constexpr int most_tries = 1'000;
  const Uninterrupted guard;
  handle_ending_signals(remove_all_and_end);
  for (int tries = 0; tries < most_tries; ++tries) {
    std::string path = formatted("{}.parsegen-{}-{}.tmp", folder, ::getpid(), tries);
    Descriptor file = Descriptor::open(path, O_RDWR | O_CREAT | O_EXCL, mode);
    if (!file && errno == EEXIST) continue;
    if (file) {
      path_ = std::move(path);
      next_ = std::exchange(first_, this);
    }
    return file;
  }
  return {};
}

bool TemporaryName::rename_to(const std::string& name) {
  const Uninterrupted guard;
  if (std::rename(path_.c_str(), name.c_str()) != 0) return false;
  forget();
  return true;
}

void TemporaryName::remove() {
  if (!exists()) return;
  const Uninterrupted guard;
  ::unlink(path_.c_str());
  forget();
}

void TemporaryName::forget() {
  TemporaryName** link = &first_;
  while (*link != this) link = &(*link)->next_;
  *link = next_;
  path_.clear();
}

void TemporaryName::remove_all_and_end(int signal) {
  for (const TemporaryName* name = first_; name != nullptr; name = name->next_)
    ::unlink(name->path_.c_str());
  // Ending by the signal itself tells the shell to stop its loop too.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace parsegen::cli
