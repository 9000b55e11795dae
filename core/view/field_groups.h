#pragma once

#include "core/case/case.h"

namespace mixtube {

/// Fields that a list offers together, under a heading.
struct FieldGroup {
  std::string_view name;
  std::vector<Field> fields;
};

/// Every field is in one of them.
const std::vector<FieldGroup>& field_groups();

/// Whether the field says anything about this case that another does not.
bool has_use_for(const Case& setup, Field field);

}  // namespace mixtube
