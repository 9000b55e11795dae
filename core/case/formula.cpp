#include "core/case/formula.h"

#include <fmt/core.h>
#include <muParser.h>

#include <numbers>

#include "core/case/formula_syntax.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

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
  double x = 0, y = 0;
  bool knows_y = false;
};

Formula::Formula(const Value& value, std::string key, bool knows_y)
    : number_(value.number), key_(std::move(key)) {
  if (value.is_constant()) return;
  const std::string& text = value.formula;
  if (text.size() > limits::formula_length) {
    throw InputError(
        key_, fmt::format("the formula is longer than the limit of {} characters", limits::formula_length));
  }
  const auto refuse = [&](std::string_view cause) {
    throw InputError(key_, fmt::format("{} is neither a number nor a valid formula in {}: {}",
                                       in_quotes(text), knows_y ? "x and y" : "x", cause));
  };
  compiled_ = std::make_unique<Compiled>();
  mu::Parser& parser = compiled_->parser;
  try {
    parser.DefineVar("x", &compiled_->x);
    compiled_->knows_y = knows_y;
    if (knows_y) parser.DefineVar("y", &compiled_->y);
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

Formula::~Formula() = default;

double Formula::operator()(double x, double y) const {
  double value = number_;
  if (compiled_) {
    compiled_->x = x;
    compiled_->y = y;
    try {
      value = compiled_->parser.Eval();
    } catch (const mu::ParserError&) {
      throw InputError(key_, "the formula cannot be evaluated");
    }
  }
  if (std::isfinite(value)) return value;
  if (!compiled_) throw InputError(key_, "must be finite");
  throw InputError(key_,
                   "the formula is not finite at " + coordinates_text(compiled_->knows_y ? 2 : 1, {x, y}));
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
