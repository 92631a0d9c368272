!> The least change to rounded momenta that conserves their sum and puts each on its mass shell.
!>
!> Each component's change counts relative to that component. So a soft leg keeps its digits, and a zero stays zero:
!> beams stay on their axis and a planar event in its plane.
module minorloop_momenta_repair
   use minorloop_base_kinds, only: dp
   use minorloop_base_labels, only: max_legs
   use minorloop_momenta_four_vectors, only: metric, square_of_sum, sum_of
   implicit none(type, external)
   private
   public :: find_repair

   integer, parameter :: max_steps = 16
   real(dp), parameter :: rounding = 8*epsilon(1.0_dp)

contains

   !> Newton's method. The change stays apart from the momenta, so it also holds what a double would round away.
   !> The largest component must be near 1. Without `legs`, the squares are kept.
   pure subroutine find_repair(lines, momenta, change, legs)
      integer, intent(in) :: lines
      real(dp), intent(in) :: momenta(0:3, lines)
      real(dp), intent(out) :: change(0:3, lines)
      real(dp), intent(in), optional :: legs(lines)
      real(dp) :: given_total(0:3), given_gaps(max_legs), total(0:3), gaps(max_legs), trial(0:3, max_legs)
      real(dp) :: lengths(max_legs), miss, least_miss
      integer :: leg, step

      given_total = sum_of(momenta)
      given_gaps = 0
      do leg = 1, lines
         lengths(leg) = max(sqrt(sum(momenta(:, leg)**2)), tiny(miss))
         if (present(legs)) given_gaps(leg) = -square_of_sum(momenta(:, leg:leg), less=legs(leg))
      end do
      trial(:, :lines) = 0
      change = 0
      least_miss = huge(miss)
      do step = 0, max_steps
         total = given_total + sum(trial(:, :lines), 2)
         miss = maxval(abs(total))
         do leg = 1, lines
            gaps(leg) = given_gaps(leg) - sum(metric*(2*momenta(:, leg) + trial(:, leg))*trial(:, leg))
            miss = max(miss, abs(gaps(leg))/lengths(leg))
         end do
         ! At a threshold there may be no exact solution, and then the steps wander.
         if (miss < least_miss) then
            least_miss = miss
            change = trial(:, :lines)
         end if
         if (miss <= rounding*maxval(abs(trial(:, :lines)))) exit
         call add_step(lines, momenta, total, gaps, trial)
      end do
   end subroutine find_repair

   !> Each leg moves onto the tangent plane of its shell, then within that plane by a share of one common four-vector.
   pure subroutine add_step(lines, momenta, total, gaps, change)
      integer, intent(in) :: lines
      real(dp), intent(in) :: momenta(0:3, lines), total(0:3), gaps(lines)
      real(dp), intent(inout) :: change(0:3, lines)
      real(dp) :: shares(0:3, 0:3, max_legs), all_shares(0:3, 0:3), wanted(0:3), weights(0:3), all_weights(0:3)
      real(dp) :: normal(0:3), across(0:3), damping
      integer :: leg, mu

      wanted = -total
      all_shares = 0
      all_weights = sqrt(tiny(damping)) ! for an axis along which no leg has a component
      do leg = 1, lines
         weights = momenta(:, leg)**2
         normal = 2*metric*(momenta(:, leg) + change(:, leg))
         across = weights*normal/max(sum(weights*normal**2), tiny(damping))
         change(:, leg) = change(:, leg) + across*gaps(leg)
         wanted = wanted - across*gaps(leg)
         do mu = 0, 3
            shares(:, mu, leg) = -across*(weights(mu)*normal(mu))
            shares(mu, mu, leg) = shares(mu, mu, leg) + weights(mu)
         end do
         all_shares = all_shares + shares(:, :, leg)
         all_weights = all_weights + weights
      end do
      ! With parallel legs the system is singular. Levenberg's damping keeps the step below the root of the miss.
      damping = min(1.0_dp, maxval(abs(wanted)/sqrt(all_weights))) + 4*rounding
      do mu = 0, 3
         all_shares(mu, mu) = all_shares(mu, mu) + damping*all_weights(mu)
      end do
      call solve_positive(all_shares, wanted)
      do leg = 1, lines
         do mu = 0, 3
            change(:, leg) = change(:, leg) + shares(:, mu, leg)*wanted(mu)
         end do
      end do
   end subroutine add_step

   !> Overwrites `right` with the solution. A positive definite matrix needs no pivoting.
   pure subroutine solve_positive(matrix, right)
      real(dp), intent(inout) :: matrix(0:3, 0:3), right(0:3)
      real(dp) :: factor
      integer :: pivot, row

      do pivot = 0, 2
         do row = pivot + 1, 3
            factor = matrix(row, pivot)/matrix(pivot, pivot)
            matrix(row, :) = matrix(row, :) - factor*matrix(pivot, :)
            right(row) = right(row) - factor*right(pivot)
         end do
      end do
      do row = 3, 0, -1
         right(row) = (right(row) - sum(matrix(row, row + 1:)*right(row + 1:)))/matrix(row, row)
      end do
   end subroutine solve_positive
end module minorloop_momenta_repair
