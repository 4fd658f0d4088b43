#include "core/recognize/recognize.h"

#include "config.h"
#include "core/proof/proof.h"
#include "core/recognize/bevel/bevel.h"
#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/machined.h"
#include "core/recognize/sheet/sheet.h"

/* A duct of which less than this share can be proved as sheet may only have thin walls, so the other reading
 * is tried. What has one outline could be cut from a blank, and stays sheet however little of it is
 * explained. */
static const double LEAST_EXPLAINED_SHEET = 0.5;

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

/* `sheet` may be NULL. */
static PlReading *read_part(PlPart *part, PlSheet *sheet, const PlRecognizeOptions *options) {
    PlReading *reading = pl_reading_new(part, part->closed ? PL_KIND_MACHINED : PL_KIND_SURFACE);
    if (sheet)
        read_as_sheet(reading, sheet, options);
    else if (part->closed)
        read_as_machined(reading);
    pl_reading_finish(reading);
    pl_reading_prove(reading);
    return reading;
}

PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options) {
    g_autoptr(PlReading) reading = read_part(part, pl_sheet_find(part, options), options);
    bool forced = options && options->treatment == PL_TREAT_AS_SHEET;
    if (reading->kind != PL_KIND_SHEET || forced || !pl_sheet_is_duct(reading->sheet) ||
        pl_reading_explained(reading) >= LEAST_EXPLAINED_SHEET)
        return g_steal_pointer(&reading);
    g_autoptr(PlReading) machined = read_part(part, NULL, options);
    return pl_reading_ref(pl_reading_explained(machined) > pl_reading_explained(reading) ? machined
                                                                                         : reading);
}
