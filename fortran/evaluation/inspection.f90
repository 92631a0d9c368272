!> What can be told about a point from its inputs alone.
module minorloop_evaluation_inspection
   use minorloop_base_kinds, only: dp, i8
   use minorloop_base_labels, only: first_line, second_line, max_lines, most_invariants
   use minorloop_base_request, only: batch_type
   use minorloop_base_status, only: status_ok, status_nearly_on_shell, status_not_finite, status_positive_imaginary_mass
   implicit none(type, external)
   private
   public :: summarise, inspect, has_finite_vectors

   type, public :: inspection_type
      integer(i8) :: pattern !< of zeros and equal masses; points that share it mostly take the same branches
      integer :: status
      real(dp) :: largest !< of the inputs
      logical :: extreme !< the inputs span more than the error estimates of doubles can follow
   end type inspection_type

   !> The part of an inspection that depends on the masses alone, which seldom change from one point to the next.
   type, public :: mass_summary
      complex(dp) :: masses(0:max_lines - 1)
      real(dp) :: shell(most_invariants) !< the sum of the two masses beside each invariant
      real(dp) :: largest, smallest, widths
      real(dp) :: sizes !< a sum that cannot overflow, so it is finite if all its terms are
      integer(i8) :: pattern
   end type mass_summary

   !> The squared errors of doubles cannot follow inputs that span more than this.
   real(dp), parameter, public :: widest_span = 2.0_dp**110
   real(dp), parameter :: small_share = 2.0_dp**(-8)

contains

   !> Does nothing if the summary `is_set` and is already that of these masses.
   pure subroutine summarise(lines, masses, is_set, summary)
      integer, intent(in) :: lines
      complex(dp), intent(in) :: masses(0:lines - 1)
      logical, intent(in) :: is_set
      type(mass_summary), intent(inout) :: summary
      real(dp) :: size
      integer :: at

      if (is_set) then
         if (all(masses == summary%masses(:lines - 1))) return
      end if
      summary%masses(:lines - 1) = masses
      summary%largest = 0
      summary%smallest = huge(size)
      summary%widths = 0
      summary%sizes = 0
      summary%pattern = 0
      do at = 1, lines*(lines - 1)/2
         associate (a => masses(first_line(at, lines))%re, b => masses(second_line(at, lines))%re)
            summary%shell(at) = a + b
            summary%pattern = ior(shiftl(summary%pattern, 1), merge(1_i8, 0_i8, abs(a - b) > 0))
         end associate
      end do
      do at = 0, lines - 1
         size = max(abs(masses(at)%re), abs(masses(at)%im))
         summary%sizes = summary%sizes + (masses(at)%re*small_share + masses(at)%im*small_share)
         summary%largest = max(summary%largest, size)
         summary%smallest = min(summary%smallest, merge(size, huge(size), size > 0))
         summary%pattern = 4*summary%pattern + merge(1, 0, size > 0)
         if (masses(at)%im == 0) cycle
         summary%pattern = summary%pattern + 2
         summary%smallest = min(summary%smallest, abs(masses(at)%im)*widest_span)
         summary%widths = max(summary%widths, masses(at)%im)
      end do
   end subroutine summarise

   pure type(inspection_type) function inspect(lines, invariants, summary, mu2) result(found)
      integer, intent(in) :: lines
      real(dp), intent(in) :: invariants(*), mu2
      type(mass_summary), intent(in) :: summary
      real(dp) :: sizes, largest, smallest, momenta, size, gap, nearest
      integer :: position, first, second

      momenta = 0
      sizes = mu2*small_share + summary%sizes
      smallest = summary%smallest
      nearest = huge(nearest)
      found%pattern = summary%pattern
      do position = 1, lines*(lines - 1)/2
         size = abs(invariants(position))
         gap = abs(invariants(position) - summary%shell(position))
         sizes = sizes + size*small_share
         found%pattern = ishftc(found%pattern, 2) ! which seven lines and more overrun
         if (size > 0) then
            found%pattern = ieor(found%pattern, 1_i8)
            momenta = max(momenta, size)
            smallest = min(smallest, size)
         end if
         if (gap > 0) then
            found%pattern = ieor(found%pattern, 2_i8)
            nearest = min(nearest, gap)
         end if
      end do
      largest = max(momenta, summary%largest)
      found%largest = largest
      found%extreme = largest*(1/widest_span) > smallest
      found%status = status_ok
      do position = 1, merge(min(lines, lines*(lines - 1)/2), 0, nearest < 16*epsilon(gap)*momenta)
         first = first_line(position, lines)
         second = second_line(position, lines)
         gap = abs(invariants(position) - summary%shell(position))
         if (gap == 0 .or. gap >= 16*epsilon(gap)*momenta) cycle
         if (is_meant_on_shell(summary%masses(first), summary%masses(second), gap)) then
            found%status = status_nearly_on_shell
         end if
      end do
      if (summary%widths > 0) found%status = status_positive_imaginary_mass
      if (.not. abs(sizes) <= huge(sizes)) found%status = status_not_finite
   end function inspect

   pure logical function has_finite_vectors(batch, index) result(finite)
      type(batch_type), intent(in) :: batch
      integer(i8), intent(in) :: index

      finite = .true.
      if (associated(batch%chords)) then
         finite = all(abs(batch%chords(:, :, min(index, size(batch%chords, 3, i8)))) <= huge(1.0_dp))
      end if
      if (associated(batch%vectors)) then
         associate (vectors => batch%vectors(:, :, min(index, size(batch%vectors, 3, i8))))
            finite = finite .and. all(abs(real(vectors)) <= huge(1.0_dp)) .and. all(abs(aimag(vectors)) <= huge(1.0_dp))
         end associate
      end if
   end function has_finite_vectors

   !> For a leg that misses the sum of two masses by no more than momenta of this size are rounded.
   pure logical function is_meant_on_shell(a, b, gap)
      complex(dp), intent(in) :: a, b
      real(dp), intent(in) :: gap

      is_meant_on_shell = (a == 0 .or. b == 0) .and. a%im + b%im == 0 &
                          .and. (a == b .or. gap < 1.0e-3_dp*abs(a%re + b%re))
   end function is_meant_on_shell
end module minorloop_evaluation_inspection
