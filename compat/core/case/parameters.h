#pragma once

#include "core/case/parameter_table.h"
#include "core/io/settings.h"
