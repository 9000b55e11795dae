#pragma once

#include "core/support/processor.h"
