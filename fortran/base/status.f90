!> The one list of status codes and their messages. The numbers are part of the ABI: add, never renumber.
module minorloop_base_status
   implicit none(type, external)
   private
   public :: status_message

   !> What became of a point.
   integer, parameter, public :: status_ok = 0
   integer, parameter, public :: status_inaccurate = 1
   integer, parameter, public :: status_nearly_on_shell = 2
   integer, parameter, public :: status_zero_cayley = 3
   integer, parameter, public :: status_not_finite = 4
   integer, parameter, public :: status_positive_imaginary_mass = 5
   integer, parameter, public :: status_out_of_memory = 6
   integer, parameter, public :: status_divergent = 7

   !> Why a call was refused. Each is named after the argument at fault, and nothing was computed.
   integer, parameter, public :: status_bad_lines = -1
   integer, parameter, public :: status_bad_rank = -2
   integer, parameter, public :: status_bad_points = -3
   integer, parameter, public :: status_bad_shared = -4
   integer, parameter, public :: status_bad_invariants = -5
   integer, parameter, public :: status_bad_masses = -6
   integer, parameter, public :: status_bad_mu2 = -7
   integer, parameter, public :: status_bad_options = -8
   integer, parameter, public :: status_bad_tolerance = -9
   integer, parameter, public :: status_bad_threads = -10
   integer, parameter, public :: status_bad_method = -11
   integer, parameter, public :: status_bad_instructions = -12
   integer, parameter, public :: status_bad_values = -13
   integer, parameter, public :: status_bad_uv = -14
   integer, parameter, public :: status_bad_error = -15
   integer, parameter, public :: status_bad_point_status = -16
   integer, parameter, public :: status_bad_bits = -17
   integer, parameter, public :: status_bad_label = -18
   integer, parameter, public :: status_bad_chords = -19
   integer, parameter, public :: status_bad_vectors = -20
   integer, parameter, public :: status_bad_extra_power = -21
   integer, parameter, public :: status_bad_indices = -22
   integer, parameter, public :: status_bad_powers = -23
   integer, parameter, public :: status_bad_dimension = -24
   integer, parameter, public :: status_bad_rows = -25
   integer, parameter, public :: status_bad_columns = -26
   integer, parameter, public :: status_bad_pinched = -27
   integer, parameter, public :: status_bad_momenta = -28
   integer, parameter, public :: status_bad_legs = -29
   integer, parameter, public :: status_bad_full = -30
   integer, parameter, public :: status_bad_loops = -31
   integer, parameter, public :: status_bad_offsets = -32
   integer, parameter, public :: status_bad_amplitude = -33
   integer, parameter, public :: status_bad_numerators = -34
   integer, parameter, public :: status_bad_sums = -35
   integer, parameter, public :: status_bad_small_masses = -36

   integer, parameter, public :: lowest_status = status_bad_small_masses, highest_status = status_divergent
   integer, parameter, public :: message_length = 110

   character(len=*), parameter, public :: unknown_status_message = "unknown status code"
   character(len=message_length), parameter, public :: status_messages(lowest_status:highest_status) = &
      [character(len=message_length) :: &
       "small_masses must be a list of finite real numbers, the squares of the masses", &
       "sums must not be negative", &
       "numerators must have a factor for each component of each loop and each sum, once or for each point", &
       "amplitude must be one that has been created; to create one in C, pass the address of a pointer", &
       "offsets must be whole numbers from -64 to 64, one for each leg and for each of a loop's n - 1 chords", &
       "loops must be 1 to 100000, and the number of a loop must be one that the amplitude has", &
       "full must be an array of three numbers for each choice of the indices, which run from 0 to 3", &
       "legs must be the momenta's squared masses, to 1e-6 of the largest, once or a point; an amplitude has 1 to 16", &
       "momenta must be 1 to 8 incoming four-vectors, or an amplitude's, that add up to zero, to 1e-6 of the largest", &
       "pinched must be one or two lines, from 1 to n", &
       "columns must be as many as the rows, and each 0 for the border or a line from 1 to n", &
       "rows must be at most n + 1, and each 0 for the border or a line from 1 to n", &
       "dimension must be even and from 4 to 20", &
       "powers must be one for each line, each at least 1, together raised by at most 6, or 10 less the rank", &
       "indices must be chords 1 to n - 1: up to 5, or 3 with a Sigma's pinched lines; a component's are 0 to 3", &
       "extra_power must not be negative, nor rank + 2 extra_power more than 10", &
       "vectors must be at most 10 four-vectors, given once or for each point", &
       "chords must be n - 1 four-vectors, once or for each point, that give the invariants to 1e-6 of the largest", &
       "label must be a coefficient of this integral, such as 0012, or its position", &
       "bits must have one element for each point", &
       "point_status must be an array with one element for each point", &
       "error must have one element for each point, or rank + 1 for coefficients and tensors", &
       "uv must have one element for each point, and for each coefficient or component", &
       "values must have three elements for each point, and for each coefficient or component; a minor has one", &
       "instructions must be automatic, portable, avx2 or avx512, and one that this processor runs", &
       "method must be automatic, double or passarino-veltman", &
       "threads must not be negative", &
       "tolerance must be greater than 0 and less than 1", &
       "options has a size that this version of the library does not know; start from MINORLOOP_OPTIONS_INIT", &
       "mu2 must be greater than 0, and given once or for each point", &
       "masses must be an array with one squared mass a line, once or for each point; a loop's finite, with Im <= 0", &
       "invariants must be an array of n (n - 1) / 2 numbers for n masses, given once or for each point", &
       "shared must be 0 or a sum of different MINORLOOP_SHARED_ flags, each for an input of this function", &
       "points must not be negative, nor more than memory can hold", &
       "rank must be 0 to 10, and at most 6 for the coefficients of five lines", &
       "lines (masses) must be 1 to 8; to 6 for minors or E0 and F0, 5 for coefficients or chords, 4 if raised", &
       "the tolerance was met", &
       "the estimated error exceeds the tolerance", &
       "a leg beside a massless line is within rounding of a mass shell but not on it; computed as given", &
       "the pentagon's Cayley determinant vanishes; the coefficients are another decomposition of the same tensor", &
       "an input is NaN or infinite; the result is NaN", &
       "a squared mass has a positive imaginary part; the result is NaN", &
       "there was not enough memory to compute the point", &
       "the integral diverges at this threshold; the result is its value in dimensional regularisation"]

contains

   !> Padded with blanks: a result of deferred length would live on the heap.
   pure function status_message(status) result(message)
      integer, intent(in) :: status
      character(len=message_length) :: message

      message = unknown_status_message
      if (status >= lowest_status .and. status <= highest_status) message = status_messages(status)
   end function status_message
end module minorloop_base_status
