#include "core/flatten/torch/torch.h"

#include "core/flatten/flatten.h"
#include "core/recognize/recognize.h"

bool pl_reading_has_profiles(const PlReading *reading) {
    PL_EACH_FEATURE(id, reading)
        if (pl_reading_feature(reading, id)->profiles)
            return true;
    return false;
}

/* Reads the part again as a sheet, for its outline and openings, and lends that reading the profiles. */
static PlFlat *flatten_plate(const PlReading *reading, double k_factor, GError **error) {
    g_autoptr(PlReading) plate = pl_recognize(
        reading->part, &(PlRecognizeOptions){.treatment = PL_TREAT_AS_SHEET, .top = reading->top});
    if (plate->features->len == 0)
        return pl_flatten(plate, k_factor, error);
    PL_EACH_FEATURE(id, plate)
        g_clear_pointer(&pl_reading_feature(plate, id)->profiles, g_ptr_array_unref);
    PlFeature *borrower = pl_reading_feature(plate, 0);
    borrower->profiles = g_ptr_array_new();
    PL_EACH_FEATURE(id, reading)
        if (pl_reading_feature(reading, id)->profiles)
            g_ptr_array_extend(borrower->profiles, pl_reading_feature(reading, id)->profiles, NULL, NULL);
    PlFlat *flat = pl_flatten(plate, k_factor, error);
    g_clear_pointer(&borrower->profiles, g_ptr_array_unref);
    return flat;
}

PlFlat *pl_flatten_for_torch(PlReading *reading, double k_factor, GError **error) {
    PlFlat *pipe = pl_unroll_pipe(reading);
    if (pipe)
        return pipe;
    return !reading->sheet && pl_reading_has_profiles(reading) ? flatten_plate(reading, k_factor, error)
                                                               : pl_flatten(reading, k_factor, error);
}

double *pl_stroke_sample_angles(const PlStroke *stroke, int count) {
    if (!stroke->angles)
        return NULL;
    double *angles = g_new(double, count);
    for (int i = 0; i < count; i++)
        angles[i] = g_array_index(stroke->angles, double, stroke->kind == PL_STROKE_POLYLINE ? i : 0);
    return angles;
}

void pl_stations_add(GArray *stations, const PlVec2 *places, const double *angles, int count) {
    double along = stations->len > 0 ? g_array_index(stations, PlFlatStation, stations->len - 1).along : 0;
    for (int i = 0; i < count && angles; i++) {
        along += i > 0 ? pl_vec2_distance(places[i - 1], places[i]) : 0;
        g_array_append_vals(stations, &(PlFlatStation){along, angles[i]}, 1);
    }
}

void pl_flat_item_take_stations(PlFlatItem *item, GArray *stations) {
    double length = stations->len > 0 ? g_array_index(stations, PlFlatStation, stations->len - 1).along : 0;
    for (guint i = 0; i < stations->len; i++)
        g_array_index(stations, PlFlatStation, i).along /= fmax(length, PL_TINY);
    if (length > 0)
        item->stations = stations;
    else
        g_array_unref(stations);
}
