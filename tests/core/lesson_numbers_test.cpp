#include <fmt/format.h>

#include "core/case/duct.h"
#include "core/edit/edits.h"
#include "core/exact/oblique_shock.h"
#include "core/exact/theory.h"
#include "core/lesson/lesson.h"
#include "core/model/properties.h"
#include "core/model/saturation.h"
#include "core/run/probes.h"
#include "core/study/gauges.h"
#include "core/study/reference.h"
#include "core/study/stability_report.h"
#include "core/support/units.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

/// Every number in the text of the built-in lessons, to its last digit.
class LessonNumbersTest : public testing::Test {
 protected:
  static double pressure_error(const Case& setup) {
    return measure(run(setup).profile, Reference::exact(setup).on(setup.mesh())).error_of(Field::p);
  }
  static double kilopascals(const Case& setup) { return pressure_error(setup) / 1e3; }
  static Range kilopascals_in_water(const Case& setup) {
    const Profile profile = run(setup).profile;
    const Range pressures = range_of(std::span(profile[Field::p]).first(setup.scheme.N * 55 / 100));
    return {pressures.low / 1e3, pressures.high / 1e3};
  }
  static double impedance(const Node<double>& node) { return node.rho * std::sqrt(node.cs2); }
  static double steps(const Case& setup) { return static_cast<double>(run(setup).progress.steps); }
  static double order(const Case& setup, int coarse, int fine) {
    return std::log(pressure_error(with_mesh(setup, coarse)) / pressure_error(with_mesh(setup, fine))) /
           std::log(1.0 * fine / coarse);
  }

  static std::vector<double> plane_facts(int number, const LessonStep& step) {
    const Case& asked = step.asked.setup;
    const auto level = [&](std::size_t part, Field field) { return region_level(asked, part, field); };
    const double shock = level(0, Field::u) / (1 - level(1, Field::rho) / level(0, Field::rho));
    if (number == 1) {
      return {shock, level(1, Field::cs), level(2, Field::cs), 1e6 * step.answered.arrangement.time};
    }
    if (number == 2) return {level(1, Field::rho) / level(2, Field::rho)};
    if (number == 4) return {level(2, Field::rho) / level(1, Field::rho), level(2, Field::cs)};
    return {};
  }

  static double mach(const Node<double>& node) { return node.u / std::sqrt(node.cs2); }

  static std::vector<double> nozzle_facts(int number, const LessonStep& step) {
    const Case& shown = step.answered.setup;
    const auto bars = [](const Case& setup) { return 10 * setup.sliders.at(0).value; };
    const auto stations = [](const Case& setup) { return find_theory(setup).theory->stations(0); };
    const auto flow = [&](const Case& setup) {
      return stations(setup)[0].node.momentum * stations(setup)[0].area;
    };
    double fastest = 0;
    for (const Station& station : stations(shown)) fastest = std::max(fastest, mach(station.node));
    const double shock = find_theory(shown).theory->shock.value_or(0);
    const Node<double> exit = stations(shown).back().node;
    const DuctSampler duct(shown);
    if (number == 1) {
      return {shown.side(Edge::left)[0].p.value().number / 1e5, duct.area(3) / duct.area(1.5), bars(shown),
              fastest, shock};
    }
    if (number == 2) return {flow(step.asked.setup), bars(shown), flow(shown), shock};
    if (number == 3) return {fastest, field_value(Field::p_total, shown.mixture(), exit) / 1e5};
    return {bars(shown), mach(exit), exit.p / 1e5};
  }

  static std::vector<double> oblique_facts(int number, const LessonStep& step) {
    constexpr double degrees = 180 / std::numbers::pi;
    const Case& shown = step.answered.setup;
    const RampTheory theory = ramp_theory(shown).value();
    const double stream = theory.polar.mach_number();
    const double angle = shown.sliders.at(0).value;
    if (number == 3) return {stream, degrees * theory.polar.at_detachment().deflection, angle};
    if (number == 4) {
      Solver solver(shown);
      while (solver.running()) solver.step();
      return {stream, angle, field_at(solver, {1.3, 0.3}, Field::mach)};
    }
    const ObliqueShock shock = theory.shock.value();
    if (number == 2) return {stream, degrees * shock.angle, shock.behind.p};
    return {stream,
            angle,
            degrees * std::asin(1 / stream),
            degrees * shock.angle,
            shock.behind.p,
            mach(shock.behind)};
  }

  /// The wavelength that grows fastest, and the factor on it in a step.
  static std::pair<double, double> fastest_growth(const Case& setup) {
    const Dispersion waves = dispersion_of(report_stability(setup), Smoothness::rough);
    std::pair<double, double> fastest;
    for (const WaveBranch& branch : waves.branches) {
      const auto most = std::ranges::max_element(branch.growth);
      if (*most > fastest.second) fastest = {waves.wavelengths[most - branch.growth.begin()], *most};
    }
    return fastest;
  }

  static std::vector<double> second_order_facts(int number, const LessonStep& step) {
    const Case& asked = step.asked.setup;
    const Case& shown = step.answered.setup;
    if (number == 1) return {kilopascals(asked), shown.scheme.adapt, kilopascals(shown)};
    if (number != 3) return {};
    const auto error = [](const Case& setup, int factor) {
      const Case finer = with_mesh(setup, factor * setup.scheme.N);
      return mean_error(run(finer).profile[Field::rho], run(finer, {.step_budget = 0}).profile[Field::rho]);
    };
    return {error(asked, 1) / error(asked, 2), shown.scheme.adapt, error(shown, 1) / error(shown, 2),
            error(asked, 1) / error(shown, 1)};
  }

  struct Rise {
    double milliseconds, bars;
  };
  /// The unbroken rises of more than half a bar at the second gauge, each timed at half its height.
  static std::vector<Rise> rises(const Case& setup) {
    const PeakRecord record = record_gauges(setup, Field::p).at(1).record;
    const std::vector<double>& p = record.values();
    std::vector<Rise> found;
    for (std::size_t foot = 0, top = 0; foot < p.size(); foot = ++top) {
      while (top + 1 < p.size() && p[top + 1] > p[top]) ++top;
      if (p[top] - p[foot] < 5e4) continue;
      std::size_t middle = foot;
      while (p[middle] < (p[foot] + p[top]) / 2) ++middle;
      found.push_back({1e3 * record.times()[middle], (p[top] - p[foot]) / 1e5});
    }
    return found;
  }

  /// What each number in a step's question and answer must be, in the order of the text.
  static std::vector<double> facts(int lesson, int number, const LessonStep& step) {
    const Case& asked = step.asked.setup;
    if (lesson == 11) return nozzle_facts(number, step);
    if (lesson == 12) return oblique_facts(number, step);
    if (lesson == 13) return second_order_facts(number, step);
    if (asked.is_plane) return plane_facts(number, step);
    const Case& shown = step.answered.setup;
    const std::vector<Case>& pins = step.answered.arrangement.pins;
    const RiemannSolution exact = ExactSolution(frozen(asked)).riemann();
    const auto sound = [&](double alpha) { return sound_speeds_at(asked.mixture(), alpha, 1e5, 293.15); };
    const double alpha = region_level(asked, 1, Field::alpha1);
    const double shock = exact.right.head();
    switch (10 * lesson + number) {
      case 11:
        return {exact.left.ahead().p / 1e6, exact.right.ahead().p / 1e6, -exact.left.head(), shock,
                exact.u_star()};
      case 12: return {exact.p_star() / 1e6, exact.left.behind().rho, exact.right.behind().rho};
      case 13: return {exact.p_star() / 1e6};
      case 14: return {exact.u_star()};
      case 21: return {sound(1).model, sound(0).model, shock, 1e3 * asked.t_final, shock * asked.t_final};
      case 22: return {exact.right.ahead().rho, sound(alpha).wood, sound(alpha).model};
      case 23: return {100 * alpha, sound(alpha).model};
      case 31: return {asked.scheme.a, shown.scheme.a, kilopascals(asked), kilopascals(shown)};
      case 32: return {shown.scheme.a, kilopascals(shown)};
      case 33: return {fastest_growth(asked).first};
      case 41:
        return {asked.scheme.beta, steps(asked),       shown.scheme.beta,
                steps(shown),      kilopascals(asked), kilopascals(shown)};
      case 42:
        return {stability_limit(asked).courant, asked.scheme.beta, shown.scheme.beta,
                static_cast<double>(run(shown).progress.breakdown.value().step)};
      case 43: return {asked.scheme.beta, fastest_growth(asked).second};
      case 44:
        return {asked.scheme.a, stability_limit(asked).courant,
                4 * stability_limit(case_with("B", {"a=4"})).courant};
      case 51: return {kilopascals(asked), kilopascals(pins.at(0))};
      case 52: return {kilopascals(pins.at(0)), kilopascals(pins.at(1))};
      case 53: return {shown.scheme.a, shown.scheme.beta, kilopascals(shown)};
      case 61: return {1.0 * asked.scheme.N, kilopascals(asked), 1.0 * shown.scheme.N, kilopascals(shown)};
      case 62: return {1000, 2000, order(shown, 1000, 2000)};
      case 63: return {125, 2000, order(shown, 125, 2000)};
      case 71:
        return {exact.left.ahead().p / 1e3, exact.right.ahead().p / 1e3, exact.left.ahead().u,
                exact.p_star() / 1e3, exact.left.ahead().u - exact.u_star()};
      case 72: return {kilopascals_in_water(pins.at(0)).low};
      case 73:
        return {kilopascals_in_water(pins.at(0)).low, kilopascals_in_water(pins.at(0)).high,
                rounded(impedance(exact.left.ahead()) / impedance(exact.right.ahead()), 2),
                1e-6 * exact.left.ahead().u * impedance(exact.left.ahead())};
      case 74: {
        const Case& coarse = step.asked.arrangement.pins.at(0);
        return {1.0 * coarse.scheme.N, kilopascals(coarse), 1.0 * pins.at(0).scheme.N,
                kilopascals(pins.at(0)), kilopascals_in_water(pins.at(0)).high};
      }
      case 75: return {kilopascals(pins.at(0)), range_of(run(pins.at(0)).profile[Field::p]).high / 1e3};
      case 81:
        return {asked.probes[1].x - asked.probes[0].x, exact.left.ahead().p / 1e5,
                exact.right.ahead().p / 1e5, exact.p_star() / 1e5};
      case 82: {
        const std::vector<Gauge> gauges = record_gauges(asked, Field::p);
        const double still = std::sqrt(exact.right.ahead().cs2);
        return {still, 1e3 * gauges[0].arrival.value(), 1e3 * gauges[1].arrival.value(),
                gauges[1].speed.value(), shock / still};
      }
      case 83: {
        const Rise echo = rises(shown).at(1);
        return {exact.p_star() / 1e5 - 1, echo.bars, echo.milliseconds};
      }
      case 84: return {rises(asked).at(2).milliseconds};
      case 91:
        return {exact.left.ahead().theta, exact.left.ahead().p / 1e3, exact.right.ahead().u,
                exact.p_star() / 1e3};
      case 92:
        return {superheat(asked.mixture(), exact.left.behind()),
                run(shown).profile[Field::p][shown.scheme.N * 45 / 100] / 1e3};
      case 93: {
        const double theta = exact.left.ahead().theta;
        const Node<double> boiling = node_at_fraction(
            asked.mixture(), 0.02, saturation_pressure(asked.mixture(), theta).value(), theta);
        const double slow = equilibrium_sound_speed(asked.mixture(), boiling);
        const double flow = run(shown).profile[Field::u][shown.scheme.N * 57 / 100];
        return {std::sqrt(exact.left.ahead().cs2), slow, flow, flow + slow,
                1e3 * (flow + slow) * shown.t_final};
      }
      default: return {};
    }
  }

  /// Says which numbers of a text are not those expected, and whether it has any that nothing checks.
  static std::vector<std::string> faults_in(const std::string& text, const std::vector<double>& expected) {
    constexpr const char* digits = "0123456789";
    const auto end_of_digits = [&](std::size_t from) {
      return std::min(text.find_first_not_of(digits, from), text.size());
    };
    std::vector<std::string> faults;
    std::size_t count = 0;
    for (std::size_t start = text.find_first_of(digits); start != std::string::npos;) {
      const std::size_t point = end_of_digits(start);
      const std::size_t decimals = text[point] == '.' ? end_of_digits(point + 1) - (point + 1) : 0;
      const std::size_t end = decimals > 0 ? point + 1 + decimals : point;
      const std::string stated = text.substr(start, end - start);
      if (count == expected.size()) {
        faults.push_back("nothing checks " + stated);
        return faults;
      }
      const std::string right = fmt::format("{:.{}f}", expected[count++], decimals);
      if (stated != right) faults.push_back(fmt::format("{} is {}", stated, right));
      start = text.find_first_of(digits, end);
    }
    if (count < expected.size()) faults.emplace_back("a number is missing");
    return faults;
  }
};

TEST_F(LessonNumbersTest, every_number_is_the_solvers) {
  ASSERT_EQ(built_in_lessons().size(), 13U);
  std::string wrong;
  int lesson_number = 0;
  for (const Lesson& lesson : built_in_lessons()) {
    ++lesson_number;
    int step_number = 0;
    for (const LessonStep& step : lesson.steps) {
      const std::string text = step.question + ' ' + step.answer;
      for (const std::string& fault : faults_in(text, facts(lesson_number, ++step_number, step))) {
        wrong += fmt::format("{}.{}: {}\n", lesson_number, step_number, fault);
      }
    }
  }
  ASSERT_TRUE(wrong.empty()) << wrong;
}

TEST_F(LessonNumbersTest, a_wrong_or_unchecked_number_is_found) {
  ASSERT_EQ(faults_in("From 2.85 to 7 bar", {2.848, 7.2}), std::vector<std::string>());
  ASSERT_EQ(faults_in("From 2.85 to 7 bar", {2.84, 7.2}), std::vector<std::string>{"2.85 is 2.84"});
  ASSERT_EQ(faults_in("From 2.85 to 7 bar", {2.848}), std::vector<std::string>{"nothing checks 7"});
}

}  // namespace mixtube::test
