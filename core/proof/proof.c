#include "core/proof/proof.h"

#include "core/base/ids.h"
#include "core/feature/describe.h"
#include "core/proof/forms.h"
#include "core/proof/sheet/forms.h"
#include "core/proof/turned/forms.h"
#include "core/proof/turned/workpiece.h"

const char *pl_feature_find_flaw(const PlReading *reading, const PlFeature *feature) {
    const PlClaim claim = {reading,
                           reading->part,
                           feature,
                           pl_feature_vector(feature, PL_PARAM_POSITION),
                           pl_feature_vector(feature, PL_PARAM_AXIS),
                           PL_SIZE_SLACK(reading->part->tolerance),
                           PL_SIZE_SLACK(reading->part->angle_tolerance)};
    switch (pl_type_info(feature->type)->form) {
    case PL_PROOF_WEB:
        return pl_prove_web(&claim);
    case PL_PROOF_WALL:
        return pl_prove_wall(&claim);
    case PL_PROOF_OFFSET:
        return pl_prove_offset(&claim);
    case PL_PROOF_LEVEL:
        return pl_prove_level(&claim);
    case PL_PROOF_OPENING:
        return pl_prove_opening(&claim);
    case PL_PROOF_NOTCH:
        return pl_prove_notch(&claim);
    case PL_PROOF_CORNER:
        return pl_prove_corner(&claim);
    case PL_PROOF_PRESSING:
    case PL_PROOF_TAB:
        return reading->kind == PL_KIND_MACHINED ? pl_prove_lettering(&claim) : pl_prove_pressing(&claim);
    case PL_PROOF_DART:
        return pl_prove_dart(&claim);
    case PL_PROOF_BEVEL:
        return pl_prove_bevel(&claim);
    case PL_PROOF_CHAIN:
        return pl_prove_chain(&claim);
    case PL_PROOF_HARDWARE:
        return pl_prove_hardware(&claim);
    case PL_PROOF_BORE:
        return pl_prove_collar(&claim) ? pl_prove_collar(&claim) : pl_prove_bore(&claim);
    case PL_PROOF_CUT:
        return pl_prove_cut(&claim);
    case PL_PROOF_BOSS:
        return pl_feature_flag(feature, PL_PARAM_TURNED) ? pl_prove_diameter(&claim) : pl_prove_boss(&claim);
    case PL_PROOF_BALL:
        return pl_prove_ball(&claim);
    case PL_PROOF_CHAMFER:
        return pl_prove_chamfer(&claim);
    case PL_PROOF_BLEND:
        return pl_prove_blend(&claim);
    case PL_PROOF_PLANE:
        return pl_prove_plane(&claim);
    case PL_PROOF_OUTLINE:
        return pl_feature_flag(feature, PL_PARAM_TURNED) ? pl_prove_diameter(&claim)
                                                         : pl_prove_outline(&claim);
    case PL_PROOF_VOID:
        return pl_prove_void(&claim);
    case PL_PROOF_PATTERN:
        return pl_prove_pattern(&claim);
    case PL_PROOF_HELIX:
        return pl_prove_thread(&claim);
    case PL_PROOF_TEETH:
        return pl_prove_teeth(&claim);
    case PL_PROOF_FLATS:
        return pl_prove_flats(&claim);
    case PL_PROOF_GUSSET:
        return pl_prove_gusset(&claim);
    default:
        return NULL;
    }
}

/* G_MESSAGES_DEBUG=partlens lists every refusal. */
static bool holds(const PlReading *reading, PlFeature *feature) {
    const char *flaw = feature->proved ? NULL : pl_feature_find_flaw(reading, feature);

    /* A pattern's proof rests on other features too, and so do those of a sheet. */
    feature->proved =
        !flaw && reading->kind == PL_KIND_MACHINED && pl_type_info(feature->type)->form != PL_PROOF_PATTERN;
    if (flaw && !g_log_writer_default_would_drop(G_LOG_LEVEL_DEBUG, G_LOG_DOMAIN)) {
        PlUnits units = pl_units_default(PL_UNIT_MM);
        g_autofree char *sizes = pl_feature_summary(feature, &units);
        g_debug("refused %s on face %d (%s): %s", pl_type_info(feature->type)->name,
                feature->faces->len > 0 ? pl_ids_get(feature->faces, 0) : PL_NONE, sizes, flaw);
    }
    return !flaw;
}

bool pl_proposal_prove(PlReading *reading, int proposal) {
    for (int id = proposal; id < (int)reading->features->len; id++) {
        if (pl_reading_feature(reading, id) && !holds(reading, pl_reading_feature(reading, id))) {
            pl_reading_roll_back(reading, proposal);
            break;
        }
    }
    return (int)reading->features->len > proposal;
}

/* Its children pass to its parent, and its rows leave the bend table. */
static void withdraw(PlReading *reading, PlFeature *feature) {
    pl_reading_disown(reading, feature);
    PL_EACH_ID(child, feature->children)
        pl_reading_feature(reading, child)->parent = feature->parent;
    for (guint row = reading->bends->len; row-- > 0;)
        if (g_array_index(reading->bends, PlBendRow, row).feature == feature->id)
            g_array_remove_index(reading->bends, row);
    reading->features->pdata[feature->id] = NULL;
    pl_feature_free(feature);
}

void pl_reading_prove(PlReading *reading) {
    /* A proof may rest on the classes of neighbouring faces, so what is left is proved again. */
    for (bool settled = false; !settled;) {
        g_autoptr(GArray) refused = pl_id_list_new();
        PL_EACH_FEATURE(id, reading)
            if (!holds(reading, pl_reading_feature(reading, id)))
                pl_ids_add(refused, id);
        PL_EACH_ID(id, refused)
            withdraw(reading, pl_reading_feature(reading, id));
        settled = refused->len == 0;
        if (!settled)
            pl_reading_finish(reading);
    }
    if (reading->workpiece)
        pl_workpiece_prove(reading);
}
