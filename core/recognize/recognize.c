#include "core/recognize/recognize.h"

#include "config-bevels.h"
#include "core/feature/workpiece.h"
#include "core/proof/proof.h"
#include "core/recognize/bevel/bevel.h"
#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/machined.h"
#include "core/recognize/reread.h"
#include "core/recognize/sheet/sheet.h"

/* A duct of which less than this share can be proved as sheet may only have thin walls, so the other reading
 * is tried. What has one outline could be cut from a blank, and stays sheet however little of it is
 * explained. */
static const double LEAST_EXPLAINED_SHEET = 0.5;

/* A flat blank may be a gear if it has the faces of ten teeth, and is at least this share of its size thick.
 */
static const double THINNEST_GEAR = 0.04;
enum {
    LEAST_GEAR_FACES = 32
};

static void read_as_machined(PlReading *reading) {
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    pl_machined_recognize(reading, blends);
    pl_blends_add_features(reading, blends);
}

/* `skins` may be NULL. The reading takes them over if the part is a sheet. */
static PlReading *read_part(PlPart *part, PlSheet *skins, bool is_sheet, const PlRecognizeOptions *options) {
    PlReading *reading = pl_reading_new(part, part->closed ? PL_KIND_MACHINED : PL_KIND_SURFACE);
#if PL_HAVE_BEVELS
    g_autoptr(GArray) bevels =
        skins ? pl_bevels_find(skins, is_sheet, options && pl_vec_length(options->top) > 0) : NULL;
#endif
    if (is_sheet)
        pl_sheet_recognize(reading, skins, options);
    else if (part->closed)
        read_as_machined(reading);
#if PL_HAVE_BEVELS
    if (bevels)
        pl_bevels_add_features(reading, skins, bevels);
#endif
    pl_reading_finish(reading);
    pl_reading_prove(reading);
#if PL_HAVE_BEVELS
    if (bevels && !is_sheet)
        pl_bevels_explain_plate(reading, skins, bevels);
#endif
    if (!is_sheet)
        pl_sheet_free(skins);
    return reading;
}

static bool has_bevels(const PlReading *reading) {
    PL_EACH_FEATURE(id, reading)
        if (pl_type_info(pl_reading_feature(reading, id)->type)->flags & PL_TYPE_BEVEL)
            return true;
    return false;
}

static bool may_be_gear(const PlReading *sheet) {
    return sheet->bends->len == 0 && sheet->part->n_faces >= LEAST_GEAR_FACES &&
           sheet->thickness >= THINNEST_GEAR * sqrt(sheet->part->volume / sheet->thickness);
}

static bool is_gear(const PlReading *machined) {
    PL_EACH_FEATURE(id, machined)
        if (machined->process == PL_PROCESS_TURNED &&
            pl_feature_param(pl_reading_feature(machined, id), PL_PARAM_MODULE))
            return true;
    return false;
}

PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options) {
    bool is_sheet = false;
    PlSheet *skins = pl_sheet_find_skins(part, options, &is_sheet);
    g_autoptr(PlReading) reading = read_part(part, skins, is_sheet, options);
    bool forced = options && options->treatment == PL_TREAT_AS_SHEET;
    if (reading->kind != PL_KIND_SHEET || forced ||
        !(pl_sheet_is_duct(reading->sheet) || may_be_gear(reading)))
        return g_steal_pointer(&reading);
    g_autoptr(PlReading) machined = read_part(part, NULL, false, options);

    /* Tube has no seam, so nothing of it is bent. */
    bool tube = machined->workpiece && machined->workpiece->bar.wall > 0 && !has_bevels(reading);
    bool better = pl_sheet_is_duct(reading->sheet) && pl_reading_explained(reading) < LEAST_EXPLAINED_SHEET &&
                  pl_reading_explained(machined) > pl_reading_explained(reading);
    return pl_reading_ref(tube || better || is_gear(machined) ? machined : reading);
}

PlReading *pl_recognize_from_web(PlPart *part, int face, PlVec3 top) {
    PlRecognizeOptions options = {PL_TREAT_AS_SHEET, top};
    PlSheet *sheet = pl_sheet_find_from_web(part, &options, face);
    return sheet ? read_part(part, sheet, true, &options) : NULL;
}
