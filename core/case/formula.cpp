#include "core/case/formula.h"

#include <fmt/format.h>
#include <muParser.h>

#include <mutex>
#include <numbers>

#include "core/case/formula_syntax.h"
#include "core/case/formula_tokens.h"
#include "core/case/shapes.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

double between_samples(const SampledValues& samples, const Bounds& domain, Point at) {
  // A node that lies on a sample but for rounding takes that very number.
  const auto interval = [](const Range& extent, double place, std::size_t count) {
    const auto last = static_cast<double>(count - 1);
    double along = count == 1 ? 0 : std::clamp((place - extent.low) / extent.span() * last, 0.0, last);
    if (std::abs(along - std::round(along)) < 1e-8) along = std::round(along);
    return std::pair(static_cast<std::size_t>(along), along - std::floor(along));
  };
  const auto [column, right] = interval(domain.x, at.x, samples.columns);
  const auto [row, up] = interval(domain.y, at.y, samples.rows());
  const auto in_row = [&, column = column, right = right](std::size_t j) {
    const double* first = &samples.numbers[j * samples.columns + column];
    return right == 0 ? first[0] : std::lerp(first[0], first[1], right);
  };
  return up == 0 ? in_row(row) : std::lerp(in_row(row), in_row(row + 1), up);
}

FormulaNames names_in(const mu::Parser& parser) {
  FormulaNames names;
  for (const auto& [name, place] : parser.GetVar()) names.values.push_back(name);
  for (const auto& [name, value] : parser.GetConst()) names.values.push_back(name);
  for (const auto& [name, callback] : parser.GetFunDef()) names.functions.emplace(name, callback.GetArgc());
  return names;
}

}  // namespace

struct Formula::Compiled {
  mu::Parser parser;
  SampledValues samples;
  Bounds domain;
  Point at;
  double t = 0;
  std::size_t dimensions = 0;
  bool knows_time = false;
  std::string signature;  ///< all that a formula was compiled from; empty for a list of samples
};

/// Compiling a formula takes about 0.1 ms, and one edit of a case samples its regions a dozen times. So the
/// last few formulas that have gone out of use are kept.
class Formula::Spares {
 public:
  static Spares& shared() {
    static Spares spares;
    return spares;
  }

  std::unique_ptr<Compiled> take(const std::string& signature) {
    const std::lock_guard lock(mutex_);
    const auto found =
        std::ranges::find_if(kept_, [&](const auto& each) { return each && each->signature == signature; });
    return found == kept_.end() ? nullptr : std::move(*found);
  }

  void keep(std::unique_ptr<Compiled> compiled) noexcept {
    const std::lock_guard lock(mutex_);
    kept_[next_++ % kept_.size()] = std::move(compiled);
  }

 private:
  std::mutex mutex_;
  std::array<std::unique_ptr<Compiled>, 32> kept_;
  std::size_t next_ = 0;
};

Formula::Formula(const Value& value, std::string key, bool knows_y)
    : Formula(value, std::move(key), knows_y ? 2 : 1, false, {}) {}

Formula::Formula(const Value& value, std::string key, const Case& setup, Variables variables)
    : Formula(value, std::move(key),
              variables == Variables::none || value.is_constant() ? 0 : setup.domain().dimensions(),
              variables == Variables::place_and_time, setup.sliders) {
  if (compiled_) compiled_->domain = domain_of(setup);
}

Formula::Formula(const Value& value, std::string key, std::size_t dimensions, bool knows_time,
                 std::span<const Slider> sliders)
    : number_(value.number), key_(std::move(key)) {
  if (value.is_constant()) return;
  if (value.samples.rows() > 0) {
    if (value.samples.rows() > 1 && dimensions < 2) {
      throw InputError(key_, "a list of rows " + std::string(needs_a_plane));
    }
    compiled_ = std::make_unique<Compiled>();
    compiled_->samples = value.samples;
    compiled_->domain = {{0, 1}, {0, 1}};
    compiled_->dimensions = dimensions;
    return;
  }
  const std::string& text = value.formula;
  if (text.size() > limits::formula_length) {
    throw InputError(
        key_, fmt::format("the formula is longer than the limit of {} characters", limits::formula_length));
  }
  const auto refuse = [&](std::string_view cause) {
    constexpr std::string_view variables[][3] = {{"the case's sliders", "x", "x and y"},
                                                 {"t", "t and x", "t, x and y"}};
    throw InputError(key_, fmt::format("{} is neither a number nor a valid formula in {}: {}",
                                       in_quotes(text), variables[knows_time ? 1 : 0][dimensions], cause));
  };

  std::string signature = fmt::format("{} {} ", dimensions, knows_time);
  for (const Slider& slider : sliders) signature += fmt::format("{}={} ", slider.name, slider.value);
  signature += '\n' + text;
  compiled_ = Spares::shared().take(signature);
  if (compiled_) return;

  compiled_ = std::make_unique<Compiled>();
  compiled_->dimensions = dimensions;
  compiled_->knows_time = knows_time;
  compiled_->signature = std::move(signature);
  mu::Parser& parser = compiled_->parser;
  try {
    if (dimensions > 0) parser.DefineVar("x", &compiled_->at.x);
    if (dimensions > 1) parser.DefineVar("y", &compiled_->at.y);
    if (knows_time) parser.DefineVar("t", &compiled_->t);
    for (const Slider& slider : sliders) parser.DefineConst(slider.name, slider.value);
    for (const char* name : {"pi", "_pi"}) {
      parser.DefineConst(name, std::numbers::pi);  // muParser's own has 13 digits
    }
    const std::string translated = translate_formula(text, names_in(parser));
    parser.DefineFun(chain_function, evaluate_chain);
    parser.SetExpr(translated);
    parser.Eval();
  } catch (const InputError& error) {
    refuse(error.reason());
  } catch (const mu::ParserError&) {
    refuse("it cannot be evaluated");
  }
}

Formula::~Formula() {
  if (compiled_ && !compiled_->signature.empty()) Spares::shared().keep(std::move(compiled_));
}

double Formula::operator()(Point at, double t) const {
  double value = number_;
  if (compiled_ && compiled_->samples.rows() > 0) {
    value = between_samples(compiled_->samples, compiled_->domain, at);
  } else if (compiled_) {
    compiled_->at = at;
    compiled_->t = t;
    try {
      value = compiled_->parser.Eval();
    } catch (const mu::ParserError&) {
      throw InputError(key_, "the formula cannot be evaluated");
    }
  }
  if (std::isfinite(value)) return value;
  if (!compiled_) throw InputError(key_, "must be finite");
  if (compiled_->dimensions == 0) throw InputError(key_, "the formula is not finite");
  throw InputError(key_, "the formula is not finite at " + coordinates_text(compiled_->dimensions, at) +
                             (compiled_->knows_time ? ", t = " + format_quantity(t, "s") : ""));
}

bool mentions(const Value& value, std::string_view name) {
  try {
    return std::ranges::count(formula_tokens(value.formula), name, &FormulaToken::meaning) > 0;
  } catch (const InputError&) {
    return false;
  }
}

bool is_uniform(const Value& value) {
  return !mentions(value, "x") && !mentions(value, "y") && !mentions(value, "t");
}

bool is_uniform(const Region& region) {
  return is_uniform(region.p) && is_uniform(region.u) && is_uniform(region.v) && is_uniform(region.thermal) &&
         is_uniform(region.fraction);
}

Value substituted(const Value& value, std::string_view variable, std::string_view text) {
  if (!mentions(value, variable)) return value;
  if (value.samples.rows() > 0) {
    throw InputError("a value that is a list of numbers cannot be carried over; give a formula");
  }
  Value result;
  std::size_t done = 0;
  for (const FormulaToken& token : formula_tokens(value.formula)) {
    if (token.meaning != variable) continue;
    const auto at = static_cast<std::size_t>(token.typed.data() - value.formula.data());
    result.formula.append(value.formula, done, at - done).append(text);
    done = at + variable.size();
  }
  result.formula.append(value.formula, done);
  return result;
}

std::optional<std::string> why_not_slider_name(std::string_view name) {
  const auto is_letter = [](char each) {
    return (each >= 'a' && each <= 'z') || (each >= 'A' && each <= 'Z');
  };
  const auto fits = [&](char each) { return is_letter(each) || (each >= '0' && each <= '9') || each == '_'; };
  if (name.empty() || name.size() > 30 || !is_letter(name.front()) || !std::ranges::all_of(name, fits)) {
    return "must be a word of up to 30 letters, digits and underscores that begins with a letter";
  }
  const bool is_variable = name == "x" || name == "y" || name == "t" || name == "pi";
  if (is_variable || formula_tokens(name).front().kind != FormulaToken::Kind::name ||
      mu::Parser().GetFunDef().contains(std::string(name))) {
    return in_quotes(name) + " already has a meaning in a formula";
  }
  return std::nullopt;
}

std::string coordinates_text(std::size_t dimensions, Point at) {
  std::string text;
  for (std::size_t axis = 0; axis < dimensions; ++axis) {
    text += fmt::format("{}{} = {}", axis == 0 ? "" : ", ", axis_keys[axis],
                        format_number(coordinate(at, axis), 6));
  }
  return text;
}

}  // namespace mixtube
