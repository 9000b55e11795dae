#pragma once

#include "core/case/case.h"

namespace mixtube {

/// Works out all that follows from other values of the case: the state behind a shock, a velocity that is
/// given as a Mach number, and the corners of a wedge. The reader of case files calls it, and so must
/// whatever edits a case that has any of these. Throws InputError.
void update_derived_values(Case& setup);

/// The same for a case that is still being changed. While `validate` would refuse its fluids, scheme or
/// domain, the derived values stay as they are.
void update_derived_values_of_draft(Case& setup);

bool has_derived_values(const Case& setup);

/// A number or a formula, from its text.
Value value_of_text(std::string_view text);

/// The value of a text such as "Mach 2", whose number is still to be derived. Nothing for any other text.
std::optional<Value> parse_mach(std::string_view text);

/// The angle of a wedge in degrees, at the present values of the sliders. Throws InputError.
double wedge_angle(const Case& setup, std::size_t part);

}  // namespace mixtube
