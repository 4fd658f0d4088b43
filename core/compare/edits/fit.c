#include "core/compare/edits/fit.h"

#include "core/feature/units.h"
#include "core/measure/frame.h"

/* The share by which a size may miss the ratio of two units, since the part may have been edited as well. */
#define SCALE_LEEWAY 0.03

void pl_fit_measure_part(PlPartComparison *part) {
    PlVec3 size;
    part->frame = pl_reading_frame(part->readings[PL_OLD], &size);
    PlTransform back = pl_transform_invert(&part->registration.motion);
    PlTransform frame = part->comparable && !part->mirrored ? pl_transform_then(&part->frame, &back)
                                                            : pl_reading_frame(part->readings[PL_NEW], &size);
    part->boxes[PL_OLD] = pl_part_extent(part->readings[PL_OLD]->part, &part->frame);
    part->boxes[PL_NEW] = pl_part_extent(part->readings[PL_NEW]->part, &frame);
}

/* What a fastener goes through or into. */
static bool is_attachment(const PlFeature *feature) {
    if (pl_type_info(feature->type)->flags & PL_TYPE_HOLE)
        return !pl_feature_has_word(feature, PL_PARAM_ROLE, PL_WORD_TOOLING);
    return pl_type_info(feature->type)->form == PL_PROOF_HARDWARE ||
           (feature->type == PL_FEATURE_CUTOUT && pl_feature_has_word(feature, PL_PARAM_SHAPE, PL_WORD_SLOT));
}

static const PlFeature *owner(const PlReading *reading, int face) {
    int id = face == PL_NONE ? PL_NONE : reading->faces[face].feature;
    return id == PL_NONE ? NULL : pl_reading_feature(reading, id);
}

static bool is_contact(const PlReading *reading, int face) {
    const PlFaceLabel *label = &reading->faces[face];
    const PlFeature *feature = owner(reading, face);
    const PlSurface *surface = &reading->part->faces[face].surface;
    if (reading->kind == PL_KIND_SHEET)
        return label->face_class == PL_CLASS_WEB ||
               (label->face_class == PL_CLASS_WALL && feature &&
                pl_feature_has_word(feature, PL_PARAM_FUNCTION, PL_WORD_CONTACT));
    if (label->face_class == PL_CLASS_BLEND || label->face_class == PL_CLASS_CHAMFER ||
        (feature && is_attachment(feature)))
        return false;

    /* A pin or a journal sits in a bore, and a screw clamps the faces that its hole opens on. */
    if (surface->kind == PL_SURFACE_CYLINDER)
        return !surface->hollow;
    PL_EACH_FACE_COEDGE(coedge, reading->part, face) {
        const PlFeature *beside = owner(reading, reading->part->coedges[coedge].neighbour);
        if (beside && is_attachment(beside))
            return true;
    }
    return false;
}

int pl_fit_count_lost_contacts(const PlOverlay *overlay) {
    const PlReading *reading = overlay->pair->sides[PL_OLD]->reading;
    int count = 0;
    PL_EACH_FACE(face, reading->part)
        count += overlay->states[PL_OLD][face] == PL_FACE_FOREIGN && is_contact(reading, face);
    return count;
}

static void judge_part(PlFit *fit, const PlPartComparison *part, bool alone) {
    fit->contacts += part->lost_contacts;
    for (int i = 0; i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        const PlFeature *feature = pl_change_feature(part, change, PL_OLD);
        bool foreign = change->kind == PL_CHANGE_MIRRORED || change->kind == PL_CHANGE_UNRELATED;
        fit->holes += feature && is_attachment(feature);
        fit->foreign |= foreign && alone;
        fit->parts += (foreign && !alone) || change->occurrences[PL_OLD] != PL_NONE ||
                      (change->kind == PL_CHANGE_PART && change->status == PL_STATUS_REMOVED);
    }
}

/* Adds up the uses of parts, and returns how many there are. */
static int weigh(const PlModel *model, double *area, double *volume) {
    int uses = 0;
    for (int id = 0; id < (int)model->parts->len; id++) {
        const PlPart *part = pl_model_part(model, id);
        int count = pl_model_count_instances(model, id);
        *area += count * part->area;
        *volume += part->closed ? count * part->volume : 0;
        uses += count;
    }
    return uses;
}

static double find_scale(const double areas[2], const double volumes[2]) {
    const double ratios[] = {PL_INCH, 1 / PL_INCH, 1000, 1.0 / 1000};
    double by_area = sqrt(areas[PL_NEW] / fmax(areas[PL_OLD], PL_TINY));
    double by_volume =
        volumes[PL_OLD] > 0 && volumes[PL_NEW] > 0 ? cbrt(volumes[PL_NEW] / volumes[PL_OLD]) : by_area;
    for (gsize i = 0; i < G_N_ELEMENTS(ratios); i++)
        if (fabs(by_area / ratios[i] - 1) <= SCALE_LEEWAY && fabs(by_volume / ratios[i] - 1) <= SCALE_LEEWAY)
            return ratios[i];
    return 0;
}

static double widest_step(PlVec3 a, PlVec3 b) {
    return fmax(fabs(a.x - b.x), fmax(fabs(a.y - b.y), fabs(a.z - b.z)));
}

void pl_fit_judge(PlComparison *comparison) {
    if (comparison->identical)
        return;
    double areas[2] = {0, 0}, volumes[2] = {0, 0}, tolerance = PL_LENGTH_TOLERANCE;
    bool alone = comparison->parts->len == 1;
    for (int side = PL_OLD; side <= PL_NEW; side++)
        alone &= weigh(comparison->documents[side]->model, &areas[side], &volumes[side]) == 1;
    comparison->scale = find_scale(areas, volumes);
    for (int i = 0; i < (int)comparison->parts->len; i++) {
        judge_part(&comparison->fit, pl_comparison_part(comparison, i), alone);
        tolerance = fmax(tolerance, pl_comparison_part(comparison, i)->tolerance);
    }

    PlTransform frames[2] = {pl_transform_identity(), pl_transform_invert(&comparison->motion)};
    PlBox boxes[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        boxes[side] = alone ? pl_comparison_part(comparison, 0)->boxes[side]
                            : pl_model_extent(comparison->documents[side]->model, &frames[side]);
        comparison->sizes[side] = pl_vec_sub(boxes[side].max, boxes[side].min);
    }
    comparison->fit.envelope = fmax(widest_step(boxes[PL_OLD].min, boxes[PL_NEW].min),
                                    widest_step(boxes[PL_OLD].max, boxes[PL_NEW].max)) > tolerance;
}
