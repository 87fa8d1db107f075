#include "helpers/catch.hpp"
#include "helpers/memory_host.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

/// Writes the text in an encoding, with the `iconv` program of the C library.
void write_as(const Workspace& here, const std::string& name, const std::string& encoding,
              const std::string& text) {
  REQUIRE(here.run(formatted("iconv -f UTF-8 -t {} > {}", encoding, name), text).exit == 0);
}

struct Sample {
  std::string encoding;
  /// As the note names it.
  std::string title;
  std::string text;
};

}  // namespace

TEST_CASE("a grammar in a legacy encoding reads as it does in UTF-8") {
  const Workspace here;
  for (const Sample& sample : std::vector<Sample>{
           {"GBK", "GBK", "S → a S b | ε\n"},
           {"GBK", "GBK", "S->aSb|ε"},
           {"GBK", "GBK", "表达式 -> 表达式 + 项 | 项\n"},
           {"GB18030", "GB18030", "S ⇒ a S b | ε\n"},
           {"CP932", "Shift_JIS", "S->aSb|ε\n"},
           {"CP932", "Shift_JIS", "式 → 式 + 項 | ポインタ\r\n項 → 表\r\n"},
           {"CP932", "Shift_JIS", "%%\ns: 'a' { puts(\"表\"); } // 可能\n | s 'b';\n"},
           {"GBK", "GBK", "%%\ns: 'a' { puts(\"错误運算乗\"); } | s 'b';\n"},
           {"EUC-JP", "EUC-JP", "式 → 式 と 項 | ε\n"},
           {"CP949", "EUC-KR", "S -> a S b | ε\n"},
           {"CP949", "EUC-KR", "수식 -> 수식 + 항 | 항\n"},
           {"CP950", "Big5", "S -> a S b | ε\n"},
           {"CP950", "Big5", "運算式 -> 運算式 + 項 | 項\n"},
           {"CP1253", "Windows-1253", "S -> a S b | ε\n"},
           {"CP1253", "Windows-1253", "S -> α S β | ε\n"},
           {"CP1253", "Windows-1253", "έκφραση -> έκφραση + όρος | όρος\n"},
           {"CP1251", "Windows-1251", "сумма -> сумма + число | число\n"},
           {"CP1251", "Windows-1251", "<Терм> ::= <Терм> * a | a\n"},
           {"KOI8-R", "KOI8-R", "сумма -> сумма + число | число\n"},
           {"CP866", "CP866", "сумма -> сумма + число | число\n"},
           {"CP1250", "Windows-1250", "wyrażenie -> wyrażenie + składnik | składnik\n"},
           {"CP1250", "Windows-1250", "příkaz -> číslo | řetězec\n"},
           {"CP1254", "Windows-1254", "sayı -> değişken | sayı basamak\n"},
           {"CP1252", "Windows-1252", "S -> numéro S | été\n"},
           {"CP1252", "Windows-1252", "segð -> þáttur | segð + liður | samþykkt\n"},
           {"CP1252", "Windows-1252", "S -> é | è\n"},
           {"CP1252", "Windows-1252", "vokal -> a | å | ä | ö\n"},
           {"CP1252", "Windows-1252", "S -> gå S | på | å\n"},
           {"CP1252", "Windows-1252", "expressão -> ação | expressão año Größe\n"},
           {"CP1252", "Windows-1252", "S ® a S ¦ €\n"},
           {"CP1252", "Windows-1252", "S à aS|b\nS à c\n"},
           {"CP1252", "Windows-1252", "S->£|aS\n"},
           {"CP1252", "Windows-1252", "E –> T E’\nE’ –> “+” T | ¬T\nT –> a×b | µ\n"}}) {
    INFO(sample.encoding << ": " << sample.text);
    write_as(here, "g", sample.encoding, sample.text);
    const Finished plain = here.run("parsegen grammar -", sample.text);
    const Finished guessed = here.run("parsegen grammar g");
    CHECK(plain.exit == 0);
    CHECK(guessed.out == plain.out);
    CHECK(mentions(guessed.err, formatted("read as {};", sample.title)));
    const Finished named = here.run("parsegen grammar g --encoding " + lower_case(sample.title));
    CHECK(named.out == plain.out);
    CHECK_FALSE(mentions(named.err, "encoding"));
  }
}

TEST_CASE("UTF-8 with a stray byte stays UTF-8") {
  const Workspace here;
  CHECK(here.run("parsegen grammar - --format json", "S → caf\xE9 | ε\n").json("/terminals") ==
        R"(["café"])");
}

TEST_CASE("input is read in the encoding in which it has the grammar's names") {
  const Workspace here;
  here.write("g", "S -> S 加 数 | 数\n");
  here.write("text.g", "%token 数 /[0-9]+/\nS -> S 加 数 | 数\n");
  for (const std::string encoding : {"GBK", "CP932", "EUC-JP", "UTF-16", "UTF-8"}) {
    INFO(encoding);
    // Long enough for characters to straddle the pieces in which it is read.
    write_as(here, "in", encoding, "数" + repeated(" 加数", 60'000));
    CHECK(here.run("parsegen parse g -q --input in").exit == 0);
    CHECK(here.run("cat in | parsegen parse g -q --encoding UTF-8").exit ==
          (encoding.starts_with("UTF") ? 0 : 2));
    write_as(here, "in", encoding, "1加2");
    CHECK(here.run("parsegen parse text.g --input in").exit == 0);
    CHECK(here.run("parsegen report text.g --max-layout 1 --input in").exit == 0);
  }
  write_as(here, "gbk.g", "GBK", "S → S 加 数 | 数\n");
  CHECK(here.run("parsegen parse gbk.g --encoding gbk 数加数").exit == 0);
  CHECK(here.run("parsegen parse gbk.g \"$(printf 数加数 | iconv -f UTF-8 -t GBK)\"").exit == 0);
}

TEST_CASE("each sheet of a class has its own encoding") {
  const Workspace here;
  here.write("g", "S -> a S b | ε\n");
  for (const std::string encoding : {"GBK", "CP932", "CP949", "CP950", "CP1253", "UTF-8"})
    write_as(here, encoding + ".csv", encoding, "Nonterminal,FIRST,FOLLOW\r\nS,\"a, ε\",b $\r\n");
  const Finished marked = here.run("parsegen grade g --sets *.csv");
  INFO(marked.out);
  CHECK(marked.exit == 0);
}

TEST_CASE("a baseline is UTF-8 whatever the grammar's encoding") {
  const Workspace here;
  write_as(here, "g", "GBK", "式 -> 式 加 式 | 数\n");
  REQUIRE(here.run("parsegen check g --encoding gbk --write-baseline b.json").exit == 0);
  CHECK(here.run("parsegen check g --encoding gbk --baseline b.json").exit == 0);
}

TEST_CASE("a host without converters reads Windows-1252 and refuses a named encoding") {
  MemoryHost host;
  host.files = {{"g", "S -> caf\xE9\n"}};
  CHECK(host.run("grammar g --format json").json("/terminals") == R"(["café"])");
  CHECK(host.run("grammar g --encoding gbk").exit == 2);
}

}  // namespace parsegen::testing
