#include "core/recognize/recognize.h"

#include "config.h"
#include "core/proof/proof.h"
#include "core/recognize/bevel/bevel.h"
#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/machined.h"
#include "core/recognize/sheet/sheet.h"

static void read_as_sheet(PlReading *reading, PlSheet *sheet, const PlRecognizeOptions *options) {
#if PL_HAVE_BEVELS
    bool top_is_given = options && pl_vec_length(options->top) > 0;
    if (!top_is_given && pl_bevel_opens_below(sheet))
        pl_sheet_flip(sheet);
#endif
    pl_sheet_recognize(reading, sheet, options);
#if PL_HAVE_BEVELS
    pl_bevel_recognize(reading);
#endif
}

static void read_as_machined(PlReading *reading) {
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    pl_machined_recognize(reading, blends);
    pl_blends_add_features(reading, blends);
}

PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options) {
    PlReading *reading = pl_reading_new(part, part->closed ? PL_KIND_MACHINED : PL_KIND_SURFACE);
    PlSheet *sheet = pl_sheet_find(part, options);
    if (sheet)
        read_as_sheet(reading, sheet, options);
    else if (part->closed)
        read_as_machined(reading);
    pl_reading_finish(reading);
    pl_reading_prove(reading);
    return reading;
}
