#include "model/names/letters.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace terrane {
namespace {

struct AccentedLetter {
  std::string_view lower;
  std::string_view upper;
  std::string_view plain;
};

constexpr std::array<AccentedLetter, 14> accented_letters{{{"á", "Á", "a"},
                                                           {"ä", "Ä", "a"},
                                                           {"å", "Å", "a"},
                                                           {"é", "É", "e"},
                                                           {"ë", "Ë", "e"},
                                                           {"í", "Í", "i"},
                                                           {"ó", "Ó", "o"},
                                                           {"ö", "Ö", "o"},
                                                           {"ø", "Ø", "o"},
                                                           {"ú", "Ú", "u"},
                                                           {"ü", "Ü", "u"},
                                                           {"č", "Č", "ch"},
                                                           {"š", "Š", "sh"},
                                                           {"ž", "Ž", "zh"}}};

// In ROT13, to spare the reader.
constexpr std::string_view offensive_fragments =
    "nany nahf nefr onfgneq ovgpu obbo ohgg puvax pyvg pbpx pbba penc phz phag qntb qvpx qvx "
    "qvyqb qlxr snt sneg shp shx shd sbpx tbbx ubzb uvgyre wnc wvm xnxn xvxr xbx xbba xhag zreq "
    "anmv anml artre arte avtn avtr avtt avte avtre avth cnxv crqb cravf cvf cbb cbea chor chfv "
    "chffl chgn chgb encr ergneq fpng frzra frk funt fung fuvg fulg fyhg fcrez fcvp fcvx fhpx "
    "fhx gvg gheq gjng intva jnax jube jbt oyln svpx sbgm xhej xhei pnmm phyb pnpn xhg uhl uhv "
    "cvmq";

std::vector<std::string> decode_fragments() {
  std::vector<std::string> fragments(1);
  for (const char letter : offensive_fragments) {
    if (letter == ' ') {
      fragments.emplace_back();
    } else {
      fragments.back() += static_cast<char>('a' + (letter - 'a' + 13) % 26);
    }
  }
  return fragments;
}

const AccentedLetter* accented_start(std::string_view text) {
  for (const AccentedLetter& letter : accented_letters) {
    if (text.starts_with(letter.lower) || text.starts_with(letter.upper)) return &letter;
  }
  return nullptr;
}

}  // namespace

std::string folded(std::string_view name) {
  std::string plain;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char letter = name[i];
    if (letter >= 'a' && letter <= 'z') {
      plain += letter;
    } else if (letter >= 'A' && letter <= 'Z') {
      plain += static_cast<char>(letter - 'A' + 'a');
    } else if (const AccentedLetter* accented = accented_start(name.substr(i))) {
      plain += accented->plain;
    }
  }
  return plain;
}

std::string capitalised(std::string word) {
  if (const AccentedLetter* accented = accented_start(word)) {
    word.replace(0, accented->lower.size(), accented->upper);
  } else if (!word.empty() && word[0] >= 'a' && word[0] <= 'z') {
    word[0] = static_cast<char>(word[0] - 'a' + 'A');
  }
  return word;
}

bool is_offensive(std::string_view name) {
  static const std::vector<std::string> fragments = decode_fragments();
  const std::string plain = folded(name);
  return std::any_of(fragments.begin(), fragments.end(), [&](const std::string& fragment) {
    return plain.find(fragment) != std::string::npos;
  });
}

}  // namespace terrane
