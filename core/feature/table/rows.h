/* Expands every row with the macros that the includer has defined, and forgets them again.
 *
 *   PL_TYPE(id, name, label, colour, flags, headline, form)
 *   PL_PARAM(id, name, label, quantity, flags)
 *   PL_WORD(id, name, label)
 *   PL_CLASS(id, name, label, colour)
 */
#ifndef PL_TYPE
#define PL_TYPE(...)
#endif
#ifndef PL_PARAM
#define PL_PARAM(...)
#endif
#ifndef PL_WORD
#define PL_WORD(...)
#endif
#ifndef PL_CLASS
#define PL_CLASS(...)
#endif

#include "core/feature/table/common.h"

#include "core/feature/table/sheet.h"

#include "core/feature/table/bevel.h"

#include "core/feature/table/machined.h"

#include "core/feature/table/turned.h"

#include "core/feature/table/blend.h"

#undef PL_TYPE
#undef PL_PARAM
#undef PL_WORD
#undef PL_CLASS
