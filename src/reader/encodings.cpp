#include "reader/encodings.hpp"

#include "support/text.hpp"

namespace parsegen {
namespace {

// The lists of ideographs and syllables have everyday ones, then those of compiler courses.
constexpr std::u32string_view simplified_chinese =
    U"的一是不了在有这中大为上个以要时来用们生到作于出就分对成可主发动同工也能下过子说产种面而方后"
    U"多定行学法所得经之进着等部如里化自二理起小现实加量都两体制机当使点从本去把性应开合还因由其前"
    U"文语句表达式项数字母符号标识常变量声明类型函参列程序值条件循环赋返回复运算关系整串空终结非始"
    U"词析规则输入读写调义头首尾无基组元素左右递归状态集错误注释块比较逻辑乘除减布尔浮";
constexpr std::u32string_view traditional_chinese =
    U"的一是不了在有這中大為上個以要時來用們生到作於出就分對成可主發動同工也能下過子說產種面而方後"
    U"多定行學法所得經之進著等部如裡化自二理起小現實加量都兩體制機當使點從本去把性應開合還因由其前"
    U"文語句表達式項數字母符號標識常變量宣告類型函參列程序值條件迴圈敘述傳回複運算關係整串空終結非"
    U"始詞析規則輸入讀寫呼叫義陣元素左右遞狀態集錯誤註解塊比較邏輯乘除減布林浮別";
constexpr std::u32string_view kanji =
    U"日一大年中本出時行見分後前生間上入下高子外来気小話何合用場対定的実成関無有同方最以"
    U"文法式項因数字記号識別変宣言型引列値条件繰返代演算整空終端非開始句構解析規則力読書呼義配要素"
    U"左右再帰状態集加減乗除比較論理名詞動表示処手続複単語機能";
constexpr std::u32string_view hangul =
    U"이다는의에을를은가고하지한로기서사리자도대어인수시나들정아일적해있부것으그전상과제구주보만라"
    U"면"
    U"게소스성여장동위비되우거원요화계경마개내없니모생무미중조신용할때함합된및또음"
    U"문법식항호별변선언형매열값건반복입연산공백종료단말작석규칙력출읽쓰배좌재귀태집오류숫명령블록"
    U"프"
    U"램그토큰터트드파논교덧셈곱술";

// Windows' forms of the East Asian encodings, which take in the standard ones. Strict Shift JIS
// would also turn every backslash into a yen sign.
constexpr LegacyEncoding encoding_table[] = {
    {"Windows-1252", "CP1252", "cp1252 win1252 1252", Script::latin,
     U"àâçéèêëîïôùûüÿœ äöüßé áéíóúñüªº áàâãçéêíóôõúüªº àèéìíòóùú åäöæøéü áéíóúýþæöð "
     U"àçéèíïóòúü äöõüšž"},
    {"GBK", "GBK", "cp936 ms936 windows936 936 gb2312 euccn", Script::chinese, simplified_chinese},
    {"GB18030", "GB18030", "", Script::chinese, simplified_chinese},
    {"Shift_JIS", "CP932", "sjis cp932 ms932 windows932 windows31j 932", Script::japanese, kanji},
    {"EUC-KR", "CP949", "cp949 ms949 windows949 949 uhc ksc5601 ksc56011987", Script::korean,
     hangul},
    {"Big5", "CP950", "cp950 ms950 windows950 950", Script::chinese, traditional_chinese},
    {"EUC-JP", "EUC-JP", "ujis", Script::japanese, kanji},
    {"Windows-1251", "CP1251", "cp1251 win1251 1251", Script::cyrillic, U"оеаинтсрвлкмпіы"},
    {"Windows-1253", "CP1253", "cp1253 win1253 1253", Script::greek, U"αοιετσνηρπκμςάέήίό"},
    {"Windows-1250", "CP1250", "cp1250 win1250 1250", Script::latin,
     U"ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ"},
    {"Windows-1254", "CP1254", "cp1254 win1254 1254", Script::latin, U"âçğıİîöşüû"},
    {"KOI8-R", "KOI8-R", "koi8", Script::cyrillic, U"оеаинтсрвлкмпы"},
    {"CP866", "CP866", "ibm866 866", Script::cyrillic, U"оеаинтсрвлкмпы"},
};

std::string without_punctuation(std::string_view name) {
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return bare;
}

}  // namespace

std::span<const LegacyEncoding> legacy_encodings() {
  return encoding_table;
}

std::optional<std::string> iconv_name_for(std::string_view name) {
  const std::string bare = without_punctuation(name);
  // To iconv, an empty name is the locale's encoding, and a slash begins its options.
  const auto is_plain = [](char c) { return is_identifier_character(c) || c == '.' || c == ':'; };
  if (bare.empty() || !std::all_of(bare.begin(), bare.end(), is_plain)) return std::nullopt;
  for (const LegacyEncoding& encoding : encoding_table) {
    if (bare == without_punctuation(encoding.title) || contains(split(encoding.aliases, ' '), bare))
      return std::string(encoding.iconv_name);
  }
  if (bare == "utf8" || bare == "utf8sig" || bare == "utf8bom") return "UTF-8";
  if (bare.starts_with("utf")) return "UTF-" + bare.substr(3);
  if (bare.starts_with("iso8859")) return "ISO-8859-" + bare.substr(7);
  return bare.starts_with("latin") ? bare : std::string(name);
}

}  // namespace parsegen
