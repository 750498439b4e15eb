// Which drawings the description fixes, and which gap each other one is in.
#include <gmock/gmock.h>

#include "interpreters/streetcode/language.hpp"
#include "oracles/foresight.hpp"

namespace esodiff::streetcode {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string_view> gaps_reached(const std::string& program) {
  const Case test_case(language(), program, "", 500);
  Foreseer foreseer(language());
  std::vector<std::string_view> gaps;
  for (const auto& consultation : foreseer.run(test_case).consultations) {
    if (consultation.question != question::Leftmost) {
      gaps.push_back(language().questions[consultation.question].id);
    }
  }
  return gaps;
}

std::string with_side_road(const std::string& lane, const std::string& side_road) {
  return "+----------+\n|          |\n|" + lane + "|\n+---+  +---+\n" + side_road + "    +--+\n";
}

TEST(StreetcodeGaps, ATownDrawnLikeTheExamplesReachesNone) {
  EXPECT_THAT(gaps_reached("+---+\n|;O |\n|C^^|\n+---+\n"), IsEmpty());
  EXPECT_THAT(gaps_reached("+----+\n|;O  |\n|C^U |\n+----+\n"), IsEmpty());
  EXPECT_THAT(gaps_reached(with_side_road("C^      O;", "    |  |\n    |O |\n    |; |\n")),
              IsEmpty());
}

TEST(StreetcodeGaps, EachOtherDrawingReachesItsOwn) {
  const std::string road = "    |  |\n    |O |\n    |; |\n";
  const std::vector<std::pair<std::string, std::string_view>> drawings{
      {"   \nCO;\n", "walls"},
      {"+---+\n|   |\n|CO;|\n+-+-+\n", "walls"},
      {"+---+\n|   | O\n|CO;|\n+---+\n", "walls"},
      {"+---+\n|CO;|\n+---+\n", "one-lane"},
      {"+---+\n|   |\n|   |\n|CO;|\n+---+\n", "wide-street"},
      {"+---+\n|  C|\n|CO;|\n+---+\n", "cars"},
      {"+---+\n| ;O|\n|C^^|\n+---+\n", "turning-round"},
      {"+---+\n| # |\n|CO;|\n+---+\n", "unknown-char"},
      {with_side_road("C   ^   O;", road), "decide"},
      {with_side_road("C    ^  O;", road), "decide"},
      {with_side_road("   C    O;", road), "start"},
      {with_side_road("C       O;", "    |  |\n"), "close-turns"},
  };
  for (const auto& [program, gap] : drawings) {
    std::vector<std::string_view> gaps = gaps_reached(program);
    std::erase(gaps, "blank-rows");
    EXPECT_THAT(gaps, ElementsAre(gap)) << program;
  }
}

TEST(StreetcodeGaps, ACarInOneLaneFollowsItRoundCornersAndChoosesAtASideRoad) {
  const auto output_of = [](const std::string& lane) {
    Case test_case(language(),
                   "+------+\n|" + lane + "|\n+--+ +-+\n   |^+--+\n   | ^O;|\n   +----+\n");
    test_case.readings[question::OneLane] = static_cast<std::uint8_t>(OneLane::driven);
    return run_reference(test_case).output;
  };
  EXPECT_EQ(output_of("C   O;"), std::string(1, '\0'));
  EXPECT_EQ(output_of("C^  O;"), "\x03");
}

}  // namespace
}  // namespace esodiff::streetcode
