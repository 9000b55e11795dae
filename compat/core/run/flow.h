#pragma once

#include "core/fields/flow.h"
