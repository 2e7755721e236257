// SPDX-License-Identifier: GPL-2.0-or-later
// Every step here is a continuous function of the measured noise. Another processor draws other
// grain in its trials, and must come to nearly the same plan.
#include "render/core/quality_plan.h"

#include "render/core/numbers.h"

enum {
    LEAST_QUALITY = 5,
    DEFAULT_CEILING = 20000,
    PILOT_QUALITY = 64,
    PILOT_SHRINK = 6,
    MIN_PILOT_SIDE = 96,
    SURVEY_MOMENTS = 3,
    TRIAL_SEED = 1 << 30,
};

// Noise falls as a power of the quality. That would be the square root, but for the
// tone curve and for sampling that adapts, so the exponent is measured.
static const double LEAST_EXPONENT = 0.25, MOST_EXPONENT = 0.5;
// The qualities of the full-size trials, as shares of what is so far thought to be needed.
static const double SURVEY_SHARE = 1.0 / 24, LAST_SHARE = 0.5;
// In levels. It keeps the ratios between blank pictures finite.
static const double LEAST_NOISE = 0.01;

// A loop, or the middle of a transition, whose quality is to be found.
typedef struct {
    const Genome *from, *to;
    Size size;
    FrameOptions options; // its quality is the ceiling
    double noise;
} Search;

typedef struct {
    double quality, noise;
    bool blank;
} Trial;

static double mean_square_difference(const Picture *a, const Picture *b)
{
    double sum = 0;
    for (int c = 0; c < 3; c++)
        for (int y = 0; y < a->height; y++) {
            const float *first = picture_row(a, c, y), *second = picture_row(b, c, y);
            for (int x = 0; x < a->width; x++)
                sum += (first[x] - second[x]) * (first[x] - second[x]);
        }
    return sum / (3.0 * a->width * a->height);
}

static int count_moments(const Search *search)
{
    return search->options.frame_length > 0 ? SURVEY_MOMENTS : 1;
}

// A transition's first moment is halfway, and its ends are left to its loops.
static double phase_of(const Search *search, int moment)
{
    double in_a_loop = (double)moment / SURVEY_MOMENTS;
    return search->to ? 0.5 + remainder(in_a_loop, 1) / 2 : in_a_loop;
}

// Draws a frame with two seeds at the trial's quality, and fills in the rest of the trial.
static bool measure(const Search *search, Size size, int moment, Trial *trial, Error *error)
{
    Picture pictures[2];
    FrameOptions options = search->options;
    options.phase = phase_of(search, moment);
    options.quality = trial->quality;
    bool ok = true;
    for (int i = 0; i < 2; i++) {
        pictures[i] = picture_new(size.width, size.height);
        options.seed = TRIAL_SEED + i;
        ok = ok && genome_draw(search->from, search->to, &options, &pictures[i], error);
    }
    trial->noise = LEAST_NOISE + 255 * sqrt(mean_square_difference(&pictures[0], &pictures[1]) / 2);
    trial->blank = picture_is_plain(&pictures[0]);
    picture_free(&pictures[0]);
    picture_free(&pictures[1]);
    return ok;
}

static Size shrunk(Size size, double longer_side)
{
    double scale = fmin(longer_side / max_int(size.width, size.height), 1);
    return (Size){(int)ceil(size.width * scale), (int)ceil(size.height * scale)};
}

// Trials at nearly the same quality say little, and the guess prevails.
static double exponent_between(Trial a, Trial b, double guess)
{
    const double weight_of_guess = 0.2;
    double rise = log(b.quality / a.quality), fall = log(a.noise / b.noise);
    double weighted = rise * fall + weight_of_guess * guess;
    return clamp(weighted / (rise * rise + weight_of_guess), LEAST_EXPONENT, MOST_EXPONENT);
}

static double quality_needed(const Search *search, Trial trial, double exponent)
{
    double quality = trial.quality * pow(trial.noise / search->noise, 1 / exponent);
    return fmin(fmax(quality, LEAST_QUALITY), search->options.quality);
}

// A first estimate from small pictures. It only sets the cost of the other trials, since noise
// depends on a picture's size, and is uncertain in a small one.
static bool pilot(const Search *search, double *quality, double *exponent, Error *error)
{
    double longer_side = max_int(search->size.width, search->size.height);
    Size size = shrunk(search->size, fmax(longer_side / PILOT_SHRINK, MIN_PILOT_SIDE));
    Trial fine = {.quality = fmin(PILOT_QUALITY, search->options.quality)};
    Trial coarse = {.quality = fine.quality / 8};
    if (!measure(search, size, 0, &coarse, error) || !measure(search, size, 0, &fine, error))
        return false;
    *exponent = exponent_between(coarse, fine, MOST_EXPONENT);
    *quality = quality_needed(search, fine, *exponent);
    return true;
}

// Measures the first moment, and how many times noisier the clip is as a whole.
static bool survey(const Search *search, Trial *first, double *times_first, Error *error)
{
    double squares = 0;
    for (int moment = 0; moment < count_moments(search); moment++) {
        Trial trial = {.quality = first->quality};
        if (!measure(search, search->size, moment, &trial, error))
            return false;
        *first = moment == 0 ? trial : *first;
        squares += trial.noise * trial.noise;
    }
    *times_first = sqrt(squares / count_moments(search)) / first->noise;
    return true;
}

// Most of the cost is one trial close to the answer, so that little rests on the exponent.
static bool find_quality(const Search *search, double *quality, Error *error)
{
    double exponent, times_first;
    if (!pilot(search, quality, &exponent, error))
        return false;
    Trial first = {.quality = SURVEY_SHARE * *quality};
    if (!survey(search, &first, &times_first, error))
        return false;
    first.noise *= times_first;
    Trial last = {.quality = LAST_SHARE * quality_needed(search, first, exponent)};
    if (!measure(search, search->size, 0, &last, error))
        return false;
    last.noise *= times_first;
    *quality = quality_needed(search, last, exponent_between(first, last, exponent));
    return true;
}

// A genome that is not drawn by random sampling gives the same picture with any seed. One that
// stays blank may only be short of samples.
static bool check_sampled(const Search *search, bool *sampled, Error *error)
{
    enum { SIDE = 64, QUALITY = 20 };
    Trial trial = {QUALITY, .blank = true};
    for (int moment = 0; trial.blank && moment < count_moments(search); moment++)
        if (!measure(search, shrunk(search->size, SIDE), moment, &trial, error))
            return false;
    *sampled = trial.noise > LEAST_NOISE || trial.blank;
    return true;
}

static bool plan_loop(Search search, const Genome *genome, bool *sampled, double *quality,
                      Error *error)
{
    search.from = genome;
    search.to = NULL;
    return check_sampled(&search, sampled, error) &&
           (!*sampled || find_quality(&search, quality, error));
}

double quality_ceiling(const FrameOptions *options)
{
    return options->quality > 0 ? options->quality : DEFAULT_CEILING;
}

bool quality_plan_make(const Genome *from, const Genome *to, Size size, const FrameOptions *options,
                       double noise, QualityPlan *plan, Error *error)
{
    Search search = {from, to, size, *options, noise};
    search.options.progress = NULL;
    *plan = (QualityPlan){.ceiling = quality_ceiling(options)};
    search.options.quality = search.options.blur_quality = plan->ceiling;
    if (!plan_loop(search, from, &plan->from_is_sampled, &plan->start, error) ||
        (to && !plan_loop(search, to, &plan->to_is_sampled, &plan->end, error)))
        return false;
    if (plan->from_is_sampled && plan->to_is_sampled)
        return find_quality(&search, &plan->middle, error);
    plan->start = plan->middle = plan->end = fmax(plan->start, plan->end);
    return true;
}

static double quality_at(const QualityPlan *plan, double phase)
{
    double nearer = phase < 0.5 ? plan->start : plan->end;
    return nearer * pow(plan->middle / nearer, smoothstep(2 * fmin(phase, 1 - phase)));
}

void quality_plan_apply(const QualityPlan *plan, FrameOptions *from, FrameOptions *to)
{
    from->blur_quality = to->blur_quality = plan->ceiling;
    if (plan->from_is_sampled)
        from->quality = quality_at(plan, from->phase);
    if (plan->to_is_sampled)
        to->quality = quality_at(plan, to->phase);
}
