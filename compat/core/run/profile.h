#pragma once

#include "core/fields/profile.h"
