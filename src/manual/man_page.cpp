#include "commands/common_options.hpp"
#include "manual/manual.hpp"
#include "parsegen/version.hpp"
#include "support/text.hpp"

namespace parsegen::manual {
namespace {

std::string roff(std::string_view text) {
  return replaced(replaced(replaced(replaced(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq"), "`",
                  "");
}

std::string option_entry(const commands::Option& option) {
  return formatted(".TP\n\\fB{}{}\\fR{}\n\\&{}\n",
                   option.short_name.empty() ? "" : roff(option.short_name) + ", ",
                   roff(option.name), option.value.empty() ? "" : " \\fI" + option.value + "\\fR",
                   roff(option.help));
}

std::string limits_line(const commands::Command& command) {
  if (command.limits.empty()) return "";
  const Limits limits;
  return "Further limits: " +
         join(command.limits, ", ",
              [&](Limit Limits::*limit) { return "\\fB" + roff((limits.*limit).flag) + "\\fR"; }) +
         ".\n";
}

std::string command_entry(const commands::Command& command) {
  std::string text =
      formatted(".SS {} {}\n{}.\n", command.name, command.operands, roff(command.summary));
  if (!command.methods.empty()) {
    text += "Methods: " +
            join(command.methods, ", ",
                 [](Method method) { return formatted("\\fB\\-\\-{}\\fR", key_of(method)); }) +
            ".\n";
  }
  text += "Formats: " + join(command.formats, ", ") + ".\n" + limits_line(command) +
          join(command.options, "", option_entry) + ".PP\n.nf\n";
  for (const std::string_view example : command.examples)
    text += "parsegen " + roff(example) + "\n";
  return text + ".fi\n";
}

}  // namespace

std::string man_page(const Commands& commands) {
  std::vector<commands::Option> common = commands::shown_options({});
  for (commands::Option& option : common) {
    if (option.name == "--format")
      option.help = "One of the formats listed for the command; text by default";
  }
  std::vector<commands::Option> further = commands::all_options({});
  std::erase_if(further, [&](const commands::Option& option) {
    return std::any_of(common.begin(), common.end(),
                       [&](const commands::Option& shown) { return shown.name == option.name; });
  });
  return formatted(R"(.TH PARSEGEN 1 "" "parsegen {}" "User Commands"
.nh
.ad l
.SH NAME
parsegen \- analyse context-free grammars, build their tables and generate parsers
.SH SYNOPSIS
\fBparsegen\fR \fICOMMAND GRAMMAR\fR [\fIOPTIONS\fR]
.SH DESCRIPTION
\fIGRAMMAR\fR is a file in a textbook notation, EBNF or Yacc, or \- for standard input:
.PP
.nf
E \-> E + T | T
T \-> id | ( E )
.fi
.PP
Options may stand anywhere. Without a method, the file's \fB%method\fR counts, or else LALR(1).
Results go to standard output, and diagnostics to standard error.
.SH COMMANDS
{}.SH OPTIONS OF EVERY COMMAND
{}.SH FURTHER LIMITS
Every command accepts these, but they bound only the commands that list them.
{}.SH EXIT STATUS
.IP 0
Yes: no conflicts, input accepted, check passed, no difference found.
.IP 1
No: conflicts remain, input rejected, check failed, or the method cannot take the grammar.
.IP 2
No answer: bad usage, an unreadable or malformed file, or a limit reached.
.SH ENVIRONMENT
\fBNO_COLOR\fR turns colour off, and \fBCOLUMNS\fR sets the width of tables.
.SH FILES
Under the installation's prefix, \fIshare/parsegen\fR has the grammars and examples used above, and
\fIshare/doc/parsegen\fR the manual.
.SH SEE ALSO
\fBdot\fR(1), \fBbison\fR(1)
)",
                   version(), join(commands, "", command_entry), join(common, "", option_entry),
                   join(further, "", option_entry));
}

}  // namespace parsegen::manual
