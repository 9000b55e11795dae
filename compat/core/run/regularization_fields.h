#pragma once

#include "core/fields/regularization_fields.h"
