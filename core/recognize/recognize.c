#include "core/recognize/recognize.h"

#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/machined.h"
#include "core/recognize/sheet/sheet.h"

static void read_as_machined(PlReading *reading) {
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    pl_machined_recognize(reading, blends);
    pl_blends_add_features(reading, blends);
}

PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options) {
    PlReading *reading = pl_reading_new(part, part->closed ? PL_KIND_MACHINED : PL_KIND_SURFACE);
    PlSheet *sheet = pl_sheet_find(part, options);
    if (sheet)
        pl_sheet_recognize(reading, sheet, options);
    else if (part->closed)
        read_as_machined(reading);
    pl_reading_finish(reading);
    return reading;
}
