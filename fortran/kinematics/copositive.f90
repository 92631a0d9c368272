!> Whether a real quadratic form x.Y.x is nowhere negative for x >= 0, which is to say on the simplex.
module minorloop_kinematics_copositive
   use minorloop_base_kinds, only: dp
   implicit none(type, external)
   private
   public :: is_copositive

   !> A form that comes this close to zero inside the simplex may be taken for negative.
   real(dp), parameter :: margin = 1.0e-12_dp

contains

   pure logical function is_copositive(form)
      real(dp), intent(in) :: form(:, :)
      real(dp) :: lowered(size(form, 1), size(form, 1))
      logical :: no_face(size(form, 1))
      integer :: i

      lowered = form
      do i = 1, size(form, 1)
         lowered(i, i) = form(i, i)*(1 - margin)
      end do
      no_face = .false.
      is_copositive = .not. turns_negative(lowered, no_face, 1)
   end function is_copositive

   !> On the smallest face where it does, the form is positive definite without the last line k. So set x_k = 1 and
   !> go to the minimum over the others: x_i = -swept(i, k), where the form is swept(k, k).
   pure recursive logical function turns_negative(swept, in_face, first) result(negative)
      real(dp), intent(in) :: swept(:, :) !< after Gauss-Jordan elimination of the lines in the face
      logical, intent(in) :: in_face(:)
      integer, intent(in) :: first !< the next line that may join them
      real(dp) :: next(size(in_face), size(in_face))
      logical :: larger_face(size(in_face))
      integer :: k, j

      negative = .false.
      do k = first, size(in_face)
         if (swept(k, k) > 0) then
            do j = k + 1, size(in_face)
               next(:, j) = swept(:, j) - swept(:, k)*(swept(k, j)/swept(k, k))
               next(k, j) = swept(k, j)/swept(k, k)
            end do
            larger_face = in_face
            larger_face(k) = .true.
            negative = turns_negative(next, larger_face, k + 1)
         else
            negative = swept(k, k) < 0 .and. all(swept(:, k) <= 0 .or. .not. in_face)
         end if
         if (negative) return
      end do
   end function turns_negative
end module minorloop_kinematics_copositive
