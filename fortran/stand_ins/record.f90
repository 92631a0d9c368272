!> One integral as the stand-ins pass it around: what was asked for, and the answer.
module minorloop_stand_ins_record
   use minorloop_base_kinds, only: dp, i8, complex_nan
   use minorloop_base_labels, only: max_lines, max_rank, most_invariants
   use minorloop_base_status, only: status_ok, status_zero_cayley, status_divergent
   implicit none(type, external)
   private
   public :: holds, begin_record, has_values, no_value, measure_ranks

   !> What a record holds, for every rank up to its own.
   integer, parameter, public :: of_coefficients = 1
   integer, parameter, public :: of_components = 2 !< Cartesian, of the tensor
   integer, parameter, public :: of_derivatives = 3 !< by p**2, of the coefficients of a bubble

   integer :: d, v
   !> (degree, variables): how many monomials have exactly this degree.
   integer, parameter, public :: of_degree(0:max_rank, 0:max_lines) = reshape([(merge(1, 0, d == 0), d=0, max_rank), &
      ((nint(gamma(real(d + v, dp))/(gamma(real(d + 1, dp))*gamma(real(v, dp)))), d=0, max_rank), v=1, max_lines)], &
      [max_rank + 1, max_lines + 1])
   !> Of the coefficients of seven lines up to rank 8, which no other record exceeds.
   integer, parameter, public :: most_labels = sum([((of_degree(d, 6), d=0, v), v=8, 0, -2)])

   !> All zeros is an empty record.
   type, public :: record_type
      integer :: quantity, lines, rank
      real(dp) :: mu2, tolerance
      real(dp) :: chords(4*(max_lines - 1)), invariants(most_invariants)
      complex(dp) :: masses(max_lines)
      integer :: small_count
      real(dp) :: small_masses(most_invariants + max_lines) !< those of the inputs that are mass regulators

      integer :: status !< of a point, or the refusal of what was asked. The rest is set only if `has_values`
      integer :: count !< of the labels or components
      real(dp) :: error(0:max_rank) !< relative, by rank
      !> By rank, the largest modulus of a finite part, a pole or its ultraviolet share, or a little more. Among
      !> coefficients, those with the fewest metric factors count.
      real(dp) :: largest(0:max_rank)
      complex(dp) :: values(0:2, most_labels) !< (eps^0 .. eps^-2, label)
      complex(dp) :: uv(most_labels) !< the ultraviolet share of 1/eps
   end type record_type

contains

   !> Whether the record answers exactly this question. Only components look at the chords.
   pure logical function holds(record, quantity, lines, rank, chords, invariants, masses, mu2, tolerance, small_masses)
      type(record_type), intent(in) :: record
      integer, value, intent(in) :: quantity, lines, rank
      real(dp), intent(in) :: chords(*), invariants(*)
      complex(dp), intent(in) :: masses(*)
      real(dp), value, intent(in) :: mu2, tolerance
      real(dp), intent(in), optional :: small_masses(:)
      real(dp) :: small(size(record%small_masses))
      integer :: count

      holds = .false.
      if (record%quantity /= quantity .or. record%lines /= lines .or. record%rank /= rank) return
      if (record%mu2 /= mu2 .or. record%tolerance /= tolerance .or. .not. has_values(record)) return
      if (any(record%invariants(:lines*(lines - 1)/2) /= invariants(:lines*(lines - 1)/2))) return
      if (any(record%masses(:lines) /= masses(:lines))) return
      call find_small_inputs(record, small_masses, small, count)
      if (count /= record%small_count .or. any(small(:count) /= record%small_masses(:count))) return
      holds = quantity /= of_components
      if (.not. holds) holds = all(record%chords(:4*(lines - 1)) == chords(:4*(lines - 1)))
   end function holds

   pure subroutine find_small_inputs(record, small_masses, small, count)
      type(record_type), intent(in) :: record
      real(dp), intent(in), optional :: small_masses(:)
      real(dp), intent(inout) :: small(*)
      integer, intent(out) :: count
      integer :: at

      count = 0
      if (.not. present(small_masses)) return
      do at = 1, size(small_masses)
         if (all(record%invariants(:record%lines*(record%lines - 1)/2) /= small_masses(at)) &
             .and. all(record%masses(:record%lines) /= small_masses(at))) cycle
         count = count + 1
         small(count) = small_masses(at)
      end do
   end subroutine find_small_inputs

   !> Writes the question and the count. The answer must fit the record, and the small masses must differ.
   pure subroutine begin_record(record, quantity, lines, rank, chords, invariants, masses, mu2, tolerance, small_masses)
      type(record_type), intent(inout) :: record
      integer, value, intent(in) :: quantity, lines, rank
      real(dp), intent(in) :: chords(*), invariants(*)
      complex(dp), intent(in) :: masses(*)
      real(dp), value, intent(in) :: mu2, tolerance
      real(dp), intent(in), optional :: small_masses(:)
      real(dp) :: small(size(record%small_masses))
      integer :: highest, count

      record%quantity = quantity
      record%lines = lines
      record%rank = rank
      record%mu2 = mu2
      record%tolerance = tolerance
      record%invariants(:lines*(lines - 1)/2) = invariants(:lines*(lines - 1)/2)
      record%masses(:lines) = masses(:lines)
      call find_small_inputs(record, small_masses, small, count)
      record%small_count = count
      record%small_masses(:count) = small(:count)
      if (quantity == of_components) then
         record%chords(:4*(lines - 1)) = chords(:4*(lines - 1))
         record%count = sum(of_degree(:rank, 4))
      else
         record%count = 0
         do highest = rank, 0, -2
            record%count = record%count + sum(of_degree(:highest, lines - 1))
         end do
      end if
   end subroutine begin_record

   pure logical function has_values(record)
      type(record_type), intent(in) :: record

      has_values = (record%status >= status_ok .and. record%status <= status_zero_cayley) &
                   .or. record%status == status_divergent
   end function has_values

   !> NaN, for what was not computed.
   pure complex(dp) function no_value()
      no_value = complex_nan
   end function no_value

   !> Sets `largest` from the values.
   pure subroutine measure_ranks(record)
      type(record_type), intent(inout) :: record
      real(dp) :: re, im
      integer :: rank, last, counted, label

      last = 0
      do rank = 0, record%rank
         if (record%quantity == of_components) then
            counted = of_degree(rank, 4)
            last = last + counted
         else
            counted = merge(1 - mod(rank, 2), of_degree(rank, record%lines - 1), record%lines == 1)
            last = last + sum(of_degree(rank:0:-2, record%lines - 1))
         end if
         re = 0
         im = 0
         do label = last - counted + 1, last
            associate (c => record%values(:, label), u => record%uv(label))
               re = max(re, max(abs(c(1)%re), abs(c(2)%re), abs(c(3)%re), abs(u%re)))
               im = max(im, max(abs(c(1)%im), abs(c(2)%im), abs(c(3)%im), abs(u%im)))
            end associate
         end do
         ! A bound on the modulus that takes no root and cannot overflow.
         record%largest(rank) = max(re, im) + (sqrt(2.0_dp) - 1)*min(re, im)
      end do
   end subroutine measure_ranks
end module minorloop_stand_ins_record
