/* Searching along a track. A step as long as the distance to what is sought cannot pass it. */
#include "core/suppress/track.h"

/* The shortest step, in units of the track's scale and as a share of the way already gone. */
#define NEAR_STEP 0.125
#define FAR_STEP 0.02

/* Halvings that pin a place down to about a ten-millionth of a step. */
#define HALVINGS 24
#define NEWTON_STEPS 4
#define SETTLED_HEIGHT 1e-8

/* A track that meets a surface less steeply only touches it. */
#define MIN_STEEPNESS 0.01

/* A point lies on a track within this many tolerances: each of two sloppy edges may be off by one. */
#define ON_TRACK 2

bool pl_track_reach(PlTrack *track, double from, double to, PlVec3 point, double *place) {
    double tolerance = ON_TRACK * track->surfaces->part->tolerance, sign = to < from ? -1 : 1;
    if (track->curve.kind != PL_CURVE_SPLINE &&
        pl_vec_distance(pl_curve_project(&track->curve, point), point) > tolerance)
        return false;
    PlStation at;
    for (double s = from; sign * (to - s) >= 0 && pl_track_at(track, s, &at);) {
        double distance = pl_vec_distance(at.point, point), near = NEAR_STEP * track->scale + tolerance;
        PlStation foot = at;
        for (int i = 0; distance <= near && i < NEWTON_STEPS; i++)
            pl_track_at(track, foot.place + pl_vec_dot(pl_vec_sub(point, foot.point), foot.tangent), &foot);
        if (pl_vec_distance(foot.point, point) <= tolerance && sign * (foot.place - from) >= 0 &&
            sign * (to - foot.place) >= 0) {
            *place = foot.place;
            return true;
        }
        s += sign * MAX(distance - near / 2, near / 2);
    }
    return false;
}

/* How far a station is above a surface, and how fast that grows along the track. */
typedef struct {
    PlStation at;
    double height, slope;
} Sounding;

static bool sound(PlTrack *track, double place, int face, Sounding *sounding) {
    if (!pl_track_at(track, place, &sounding->at))
        return false;
    PlNode foot = pl_surfaces_foot(track->surfaces, face, sounding->at.point);
    PlVec3 rise = pl_vec_sub(sounding->at.point, foot.point);
    sounding->height = copysign(pl_vec_length(rise), pl_vec_dot(rise, foot.normal));
    sounding->slope = pl_vec_dot(sounding->at.tangent, foot.normal);
    return true;
}

/* Where the height, or else the slope, is zero between two soundings on either side of that. */
static Sounding close_in(PlTrack *track, int face, Sounding a, Sounding b, bool of_slope) {
    Sounding middle = a;
    for (int i = 0; i < HALVINGS; i++) {
        double newton = of_slope ? NAN : middle.at.place - middle.height / middle.slope;
        bool between = (newton - a.at.place) * (newton - b.at.place) <= 0;
        sound(track, between ? newton : (a.at.place + b.at.place) / 2, face, &middle);
        if (!of_slope && fabs(middle.height) < SETTLED_HEIGHT)
            break;
        bool like_a = of_slope ? middle.slope * a.slope > 0 : middle.height * a.height > 0;
        *(like_a ? &a : &b) = middle;
    }
    return middle;
}

/* Looks for a meeting between two neighbouring soundings. */
static bool meet_between(PlTrack *track, int face, Sounding before, Sounding after, PlCrossing *crossing) {
    double tolerance = track->surfaces->part->tolerance;
    if (!(fabs(before.height) + fabs(after.height) <=
          fabs(after.at.place - before.at.place) + PL_PAIR_SLACK(tolerance)))
        return false;
    bool turns =
        before.slope * after.slope <= 0 && fabs(before.slope - after.slope) > MIN_STEEPNESS * NEAR_STEP;
    if (turns) {
        Sounding lowest = close_in(track, face, before, after, true);
        if (fabs(lowest.height) <= PL_HALF_SHARE(tolerance)) {
            *crossing = (PlCrossing){lowest.at, 0};
            return true;
        }
        if (lowest.height * before.height < 0)
            after = lowest;
    }
    if (before.height * after.height > 0)
        return false;
    Sounding root = close_in(track, face, before, after, false);
    *crossing = (PlCrossing){root.at, fabs(root.slope)};
    return fabs(root.height) <= tolerance && crossing->steepness >= MIN_STEEPNESS;
}

bool pl_track_cross(PlTrack *track, double from, double to, int face, PlCrossing *crossing) {
    double sign = to < from ? -1 : 1;
    Sounding before, after;
    if (!sound(track, from, face, &before))
        return false;
    if (track->curve.kind == PL_CURVE_LINE &&
        pl_surfaces_get(track->surfaces, face)->kind == PL_SURFACE_PLANE) {
        double place = from - before.height / before.slope;
        crossing->steepness = fabs(before.slope);
        return crossing->steepness >= MIN_STEEPNESS && (place - from) * (place - to) <= 0 &&
               pl_track_at(track, place, &crossing->at);
    }

    for (; sign * (to - before.at.place) > 0; before = after) {
        double least = NEAR_STEP * track->scale + FAR_STEP * fabs(before.at.place - from);
        double place = before.at.place + sign * MAX(fabs(before.height), least);
        if (!sound(track, sign * (to - place) > 0 ? place : to, face, &after)) {
            /* The track ends within this step. */
            place = g_array_index(track->stations, PlStation, sign > 0 ? track->stations->len - 1 : 0).place;
            return sound(track, place, face, &after) && meet_between(track, face, before, after, crossing);
        }
        if (meet_between(track, face, before, after, crossing))
            return true;
    }
    return false;
}
