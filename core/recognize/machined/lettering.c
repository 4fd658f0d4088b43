/* Lettering: small, shallow shapes of thin strokes, side by side in one face and of one depth. */
#include "core/proof/turned/sizes.h"
#include "core/recognize/machined/families.h"

/* In millimetres. Deeper or larger shapes are milled as pockets, whatever they look like. */
static const double DEEPEST_LETTER = 2.1, LARGEST_LETTER = 60;

/* A letter's strokes, and its depth, are less than this share of its size. */
static const double WIDEST_STROKE = 0.3;

/* Letters stand no further apart than this many times the size of the larger. */
static const double WIDEST_SPACE = 2.5;

enum {
    MOST_LETTER_FACES = 400,
    MOST_LETTERS = 512, /* in one face */
};

typedef struct {
    GArray *faces;
    double relief; /* of its floor or top: negative if it is sunk */
    double size;
    PlVec3 centre;
    bool written; /* of thin strokes that bend, branch or loop, as no slot or plain pocket does */
} Letter;

static void clear_letter(gpointer data) {
    g_array_unref(((Letter *)data)->faces);
}

/* Gathers what fills a loop of the host, as long as it keeps near the surface and to one side of it. */
static bool fill_loop(const PlSurvey *survey, int loop, Letter *letter) {
    const PlPart *part = survey->part;
    int host = part->loops[loop].face;
    PlRange relief = pl_range_empty();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    pl_walk_mark(&walk, host);
    pl_walk_visit(&walk, letter->faces, part->coedges[part->loops[loop].coedges.first].neighbour);
    PL_EACH_ID(face, letter->faces) {
        if (!pl_survey_is_open(survey, face) || letter->faces->len > MOST_LETTER_FACES)
            return false;
        relief = pl_range_union(relief, pl_face_relief(part, face, pl_survey_surface(survey, host)));
        if (pl_range_size(relief) > DEEPEST_LETTER ||
            fmin(-relief.low, relief.high) > PL_SIZE_SLACK(part->tolerance))
            return false;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (next == PL_NONE || (next == host && part->coedges[pl_coedge_twin(part, coedge)].loop != loop))
                return false;
            pl_walk_visit(&walk, letter->faces, next);
        }
    }
    letter->relief = -relief.low > relief.high ? relief.low : relief.high;
    return fabs(letter->relief) > PL_CLEAR_MARGIN(part->tolerance);
}

/* Measures a letter by its outline in the host. A stroke that bends turns that outline back on itself. */
static void measure_letter(const PlSurvey *survey, int loop, Letter *letter) {
    const PlPart *part = survey->part;
    const PlSurface *host = pl_survey_surface(survey, part->loops[loop].face);
    double length = 0, back = 0, floor = 0, outline = 0;
    PlSample before = pl_coedge_sample(part, pl_coedge_previous(part, part->loops[loop].coedges.first), -1);
    PL_EACH_COEDGE(coedge, part, loop) {
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, coedge, i);
            double step = pl_vec_distance(before.point, sample.point);
            letter->centre = pl_vec_step(letter->centre, pl_vec_lerp(before.point, sample.point, 0.5), step);
            back += fmax(0, pl_vec_turn(before.tangent, sample.tangent, sample.normals[0]));
            length += step;
            before = sample;
        }
    }
    letter->centre = pl_vec_scale(letter->centre, 1 / fmax(length, PL_TINY));
    PL_EACH_COEDGE(coedge, part, loop)
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, coedge)->samples)
            letter->size =
                fmax(letter->size, 2 * pl_vec_distance(letter->centre, part->samples[sample].point));
    bool looped = false;
    PL_EACH_ID(face, letter->faces) {
        if (pl_range_size(pl_face_relief(part, face, host)) > fabs(letter->relief) / 2)
            continue;
        bool counter = fabs(pl_face_relief(part, face, host).low) < fabs(letter->relief) / 2;
        looped |= counter;
        floor += counter ? 0 : part->faces[face].area;
        PL_EACH_LOOP(own, part, face)
            outline += counter ? 0 : pl_loop_length(part, own);
    }
    bool round = part->loops[loop].coedges.count == 1 &&
                 pl_coedge_edge(part, part->loops[loop].coedges.first)->curve.kind == PL_CURVE_CIRCLE;
    letter->written = (back > PL_PI / 3 || (looped && !round)) &&
                      2 * floor <= WIDEST_STROKE * letter->size * outline &&
                      fabs(letter->relief) <= WIDEST_STROKE * letter->size;
}

/* The smallest block round the letters that lies along the stock, or along the line of the outermost two. */
static PlBlock frame_text(const PlSurvey *survey, const GArray *faces, PlVec3 line, PlVec3 up) {
    PlBlock best = {0};
    double least = INFINITY;
    for (int i = 0; i < 4; i++) {
        PlVec3 along = pl_vec_reject(i < 3 ? survey->stock.axes[i] : line, up);
        if (pl_vec_length(along) < 0.5)
            continue;
        PlBlock block = pl_faces_block(survey->part, faces, pl_survey_orient(survey, pl_vec_unit(along)), up);
        double area = pl_block_size(&block, PL_ALONG) * pl_block_size(&block, PL_ACROSS);
        if (area < PL_JUST_UNDER(least)) {
            best = block;
            least = area;
        }
    }
    return pl_block_size(&best, PL_ALONG) >= pl_block_size(&best, PL_ACROSS)
               ? best
               : pl_faces_block(survey->part, faces, best.axes[PL_ACROSS], up);
}

/* Adds the letters of one set, if most are written and they are not all the same shape. */
static void add_text(PlSurvey *survey, int host, const GArray *letters, int *sets, int set) {
    const Letter *all = (const Letter *)(void *)letters->data;
    g_autoptr(GArray) faces = pl_id_list_new();
    int count = 0, written = 0;
    PlRange sizes = pl_range_empty();
    PlVec3 centre = {0, 0, 0}, line = {0, 0, 0};
    for (int i = set; i < (int)letters->len; i++) {
        if (pl_sets_find(sets, i) != set)
            continue;
        g_array_append_vals(faces, all[i].faces->data, all[i].faces->len);
        count++;
        written += all[i].written;
        sizes = all[i].written ? pl_range_add(sizes, all[i].size) : sizes;
        centre = pl_vec_add(centre, all[i].centre);
        for (int k = set; k < i; k++)
            if (pl_sets_find(sets, k) == set &&
                pl_vec_distance(all[i].centre, all[k].centre) > pl_vec_length(line))
                line = pl_vec_sub(all[i].centre, all[k].centre);
    }
    if (written < 2 || 2 * written < count || PL_JUST_OVER(sizes.low) > sizes.high)
        return;
    PlBlock block =
        frame_text(survey, faces, pl_vec_unit(line),
                   pl_surface_normal(pl_survey_surface(survey, host), pl_vec_scale(centre, 1.0 / count)));
    PlFeature *text = pl_reading_add(survey->reading, PL_FEATURE_ENGRAVING, PL_NONE);
    pl_feature_set_number(text, all[set].relief < 0 ? PL_PARAM_DEPTH : PL_PARAM_HEIGHT,
                          fabs(all[set].relief));
    pl_block_dimension(&block, PL_ALONG, text, PL_PARAM_LENGTH);
    pl_block_dimension(&block, PL_ACROSS, text, PL_PARAM_WIDTH);
    pl_feature_set_number(text, PL_PARAM_COUNT, count);
    pl_block_place(&block, text);
    pl_survey_propose(survey, text, faces);
}

/* A plain shape, such as an I or a full stop, only joins a written one that is about as large or larger. */
static bool stand_together(const PlPart *part, const Letter *a, const Letter *b) {
    double size = fmax(a->written ? a->size : 0, b->written ? b->size : 0);
    return fabs(a->relief - b->relief) <= PL_PAIR_SLACK(part->tolerance) &&
           fmax(a->size, b->size) <= 2 * size && pl_vec_distance(a->centre, b->centre) <= WIDEST_SPACE * size;
}

static void add_lettering_in(PlSurvey *survey, int host) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) letters = g_array_new(false, false, sizeof(Letter));
    g_array_set_clear_func(letters, clear_letter);
    int written = 0;
    PL_EACH_LOOP(loop, part, host) {
        if (part->loops[loop].outer || letters->len == MOST_LETTERS)
            continue;
        Letter letter = {pl_id_list_new()};
        if (fill_loop(survey, loop, &letter))
            measure_letter(survey, loop, &letter);
        written += letter.written;
        if (letter.size > 0 && letter.size <= LARGEST_LETTER)
            g_array_append_val(letters, letter);
        else
            clear_letter(&letter);
    }
    if (written < 2)
        return;
    const Letter *all = (const Letter *)(void *)letters->data;
    g_autofree int *sets = pl_sets_new((int)letters->len);
    for (int i = 0; i < (int)letters->len; i++)
        for (int k = 0; k < i; k++)
            if (stand_together(part, &all[i], &all[k]))
                pl_sets_join(sets, i, k);
    for (int i = 0; i < (int)letters->len; i++)
        if (pl_sets_find(sets, i) == i)
            add_text(survey, host, letters, sets, i);
}

void pl_add_lettering(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order)
        if (survey->part->faces[face].loops.count > 2 && !pl_survey_is(survey, face, PL_SURFACE_FREEFORM) &&
            pl_survey_is_open(survey, face))
            add_lettering_in(survey, face);
}
